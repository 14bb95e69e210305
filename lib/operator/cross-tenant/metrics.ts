import { measureBacklog } from "@/lib/platform/inbox/backlog";
import { countSetAside } from "@/lib/platform/inbox/set-aside";
import { countJobs } from "@/lib/platform/jobs/inspect-jobs";
import { COUNTER_HELP, counters } from "@/lib/platform/monitoring/counters";
import { checkHealth } from "@/lib/platform/monitoring/health";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";

type Sample = [labels: Record<string, string>, value: number];

function metric(name: string, help: string, samples: Sample[] | number): string {
  const lines = (typeof samples === "number" ? [[{}, samples] as Sample] : samples).map(([labels, value]) => {
    const pairs = Object.entries(labels).map(([label, text]) => `${label}=${JSON.stringify(text)}`);
    return `gatehouse_${name}${pairs.length > 0 ? `{${pairs}}` : ""} ${value}\n`;
  });
  return `# HELP gatehouse_${name} ${help}\n# TYPE gatehouse_${name} ${name.endsWith("_total") ? "counter" : "gauge"}\n${lines.join("")}`;
}

async function inboxMetrics(): Promise<string[]> {
  const backlog = await measureBacklog();
  const staged = await crossTenantDatabase().stagedInsert.aggregate({
    where: { setAsideAt: null },
    _min: { stagedAt: true },
  });
  const stagedSeconds = (Date.now() - (staged._min.stagedAt?.getTime() ?? Date.now())) / 1000;
  return [
    metric(
      "inbox_items",
      "Events and clicks waiting in the inbox.",
      backlog.reduce((sum, { items }) => sum + items, 0),
    ),
    metric(
      "inbox_lag_seconds",
      "The age of the oldest item that is not yet in ClickHouse.",
      backlog.reduce((most, { oldestSeconds }) => Math.max(most, oldestSeconds), stagedSeconds),
    ),
    metric("set_aside_items", "Items that could not be stored.", await countSetAside()),
  ];
}

async function dropMetrics(): Promise<string[]> {
  const drops = await crossTenantDatabase().$queryRaw<{ reason: string; count: number }[]>`
    SELECT reason, sum(count)::float8 AS count FROM "DropCount" WHERE day = current_date GROUP BY 1`;
  return [
    metric(
      "dropped_events_today",
      "Events not counted since midnight UTC, by reason.",
      drops.map(({ reason, count }) => [{ reason }, count]),
    ),
  ];
}

async function jobMetrics(): Promise<string[]> {
  return [
    metric(
      "jobs",
      "Jobs by queue and state.",
      (await countJobs()).map(({ count, ...labels }) => [labels, count]),
    ),
  ];
}

/** In Prometheus's text format. What a failing store would have supplied is left out, and `up` says which one that is. */
export async function renderMetrics(): Promise<string> {
  const [health, ...stored] = await Promise.all([
    checkHealth(),
    ...[inboxMetrics, dropMetrics, jobMetrics].map((read) => read().catch(() => [])),
  ]);
  return [
    metric(
      "up",
      "Whether each part answers.",
      Object.entries(health).map(([part, isUp]) => [{ part }, Number(isUp)]),
    ),
    ...Object.entries(COUNTER_HELP).map(([name, help]) =>
      metric(`${name}_total`, help, counters()[name as keyof typeof COUNTER_HELP]),
    ),
    ...stored.flat(),
  ].join("");
}
