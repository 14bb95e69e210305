import { AggregatorRegistry, Counter, Gauge, Registry } from "prom-client";
import { measureDeletionLag } from "@/lib/deletions/cross-tenant/deletion-lag";
import { measureBacklog } from "@/lib/platform/inbox/backlog";
import { countSetAside } from "@/lib/platform/inbox/set-aside";
import { countJobs, measureQueueAges } from "@/lib/platform/jobs/inspect-jobs";
import { failAfter } from "@/lib/platform/limits/wait-at-most";
import { COUNTER_HELP, counters } from "@/lib/platform/monitoring/counters";
import { ANSWER_DEADLINE, checkHealth } from "@/lib/platform/monitoring/health";
import { latencies } from "@/lib/platform/monitoring/latency";
import { readWorkerLatencies } from "@/lib/platform/monitoring/worker-latencies";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { readRollupProgress } from "@/lib/stats/cross-tenant/sweep-rollups";

/** Adds a gauge to the answer that is being put together. */
type AddGauge = (name: string, help: string, labelNames?: string[]) => Gauge;

async function inboxMetrics(gauge: AddGauge): Promise<void> {
  const backlog = await measureBacklog();
  const staged = await crossTenantDatabase().stagedInsert.aggregate({
    where: { setAsideAt: null },
    _min: { stagedAt: true },
  });
  const setAside = await countSetAside();
  const stagedSeconds = (Date.now() - (staged._min.stagedAt?.getTime() ?? Date.now())) / 1000;
  const waiting = backlog.reduce((sum, { items }) => sum + items, 0);
  const lag = backlog.reduce((most, { oldestSeconds }) => Math.max(most, oldestSeconds), stagedSeconds);
  gauge("inbox_items", "Events and clicks waiting in the inbox.").set(waiting);
  gauge("inbox_lag_seconds", "The age of the oldest item that is not yet in ClickHouse.").set(lag);
  gauge("set_aside_items", "Items that could not be stored.").set(setAside);
}

async function dropMetrics(gauge: AddGauge): Promise<void> {
  const drops = await crossTenantDatabase().$queryRaw<{ reason: string; count: number }[]>`
    SELECT reason, sum(count)::float8 AS count FROM "DropCount" WHERE day = current_date GROUP BY 1`;
  const dropped = gauge("dropped_events_today", "Events not counted since midnight UTC, by reason.", ["reason"]);
  for (const { reason, count } of drops) dropped.set({ reason }, count);
}

async function jobMetrics(gauge: AddGauge): Promise<void> {
  const [counts, ages] = await Promise.all([countJobs(), measureQueueAges()]);
  const jobs = gauge("jobs", "Jobs by queue and state.", ["queue", "state"]);
  for (const { count, ...labels } of counts) jobs.set(labels, count);
  const age = gauge("queue_age_seconds", "How long the oldest due job has waited.", ["queue"]);
  for (const { queue, seconds } of ages) age.set({ queue }, seconds);
}

async function deletionMetrics(gauge: AddGauge): Promise<void> {
  const { deletionSeconds, retentionSeconds } = await measureDeletionLag();
  gauge("deletion_lag_seconds", "How long the oldest hidden rows have waited to be removed.").set(deletionSeconds);
  gauge("retention_lag_seconds", "Time since expired rows were last removed.").set(retentionSeconds);
}

async function rollupMetrics(gauge: AddGauge): Promise<void> {
  const { sites, sitesBehind, daysBehind } = await readRollupProgress();
  gauge("rollup_sites", "Sites that are large enough for roll-ups.").set(sites);
  gauge("rollup_sites_behind", "Those whose roll-ups are not up to date.").set(sitesBehind);
  gauge("rollup_days_behind", "Their finished days that are still read from the rows.").set(daysBehind);
}

/** In Prometheus's text format. What a failing store would have supplied is left out, and `up` says which one that is. */
export async function renderMetrics(): Promise<string> {
  const registry = new Registry();
  const registers = [registry];
  const gauge: AddGauge = (name, help, labelNames = []) =>
    new Gauge({ name: `gatehouse_${name}`, help, labelNames, registers });
  const readers = [inboxMetrics, dropMetrics, jobMetrics, deletionMetrics, rollupMetrics];
  const [health, ofWorkers] = await Promise.all([
    checkHealth(),
    failAfter(ANSWER_DEADLINE, readWorkerLatencies()).catch(() => []),
    Promise.allSettled(readers.map((read) => failAfter(ANSWER_DEADLINE, read(gauge)))),
  ]);

  const up = gauge("up", "Whether each part answers.", ["part"]);
  for (const [part, isUp] of Object.entries(health)) up.set({ part }, Number(isUp));
  for (const [name, help] of Object.entries(COUNTER_HELP)) {
    new Counter({ name: `gatehouse_${name}_total`, help, registers }).inc(
      counters()[name as keyof typeof COUNTER_HELP],
    );
  }
  const histograms = AggregatorRegistry.aggregate([await latencies().registry.getMetricsAsJSON(), ...ofWorkers]);
  return `${await registry.metrics()}\n${await histograms.metrics()}`;
}
