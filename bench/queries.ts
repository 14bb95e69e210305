import { clickhouse, command } from "@/lib/platform/stores/clickhouse";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { withOwner } from "@/lib/platform/stores/migrate";
import { copyToPostgres, fillSite } from "./sample-traffic";
import { medianMs, type Result, type Target, whole } from "./target";

const top = (dimension: string): object => ({
  metrics: ["visitors"],
  dimensions: [dimension],
  pagination: { limit: 9 },
});

const DASHBOARD = [
  { metrics: ["visitors", "visits", "pageviews", "bounce_rate", "visit_duration"] },
  { metrics: ["visitors"], dimensions: ["time:day"] },
  ...["event:page", "visit:source", "visit:browser", "visit:country"].map(top),
];

const WARM_UP_RUNS = 60;

const RECENT = "FROM baseline.events WHERE site = $1 AND time >= current_date - 30";
const SAME_IN_POSTGRES = [
  `SELECT count(DISTINCT visitor), count(*), sum(views), avg((views = 1)::int), avg(duration)
   FROM (SELECT visitor, count(*) AS views, max(time) - min(time) AS duration ${RECENT} GROUP BY visit, visitor) visits`,
  `SELECT time::date, count(DISTINCT visitor) ${RECENT} GROUP BY 1`,
  ...["page", "source", "browser", "country"].map(
    (column) => `SELECT ${column}, count(DISTINCT visitor) ${RECENT} GROUP BY 1 ORDER BY 2 DESC LIMIT 9`,
  ),
];

async function addSite({ call }: Target, domain: string, events: number): Promise<string> {
  await call("/api/v1/sites", { domain });
  const { id } = await crossTenantDatabase().site.findUniqueOrThrow({ where: { domain } });
  await fillSite(id, events);
  // As background merges would have left it.
  for (const table of ["events", "visits"]) await command(`OPTIMIZE TABLE ${table} FINAL`);
  return id;
}

/** One after another, through the Stats API. */
function timeDashboard({ call }: Target, site_id: string, filters: unknown[] = [], runs?: number): Promise<number> {
  return medianMs(async () => {
    for (const query of DASHBOARD) await call("/api/v2/query", { ...query, site_id, filters, date_range: "30d" });
  }, runs);
}

async function bytesPerEvent(): Promise<number> {
  const result = await clickhouse().query({
    query:
      "SELECT sum(bytes_on_disk) / sumIf(rows, table = 'events') AS bytes FROM system.parts WHERE active AND table IN ('events', 'visits')",
    format: "JSONEachRow",
  });
  return (await result.json<{ bytes: number }>())[0]?.bytes ?? Number.NaN;
}

export async function benchQueries(target: Target): Promise<Result[]> {
  await addSite(target, "small.example", 10_000);
  // Node compiles code once it has run often, as it has on any server that is in use.
  await timeDashboard(target, "small.example", [], WARM_UP_RUNS);
  const alone = await timeDashboard(target, "small.example", [], 9);
  const mediumId = await addSite(target, "medium.example", 1_000_000);
  const baseline = await withOwner(async (owner) => {
    await copyToPostgres(owner, mediumId);
    return medianMs(async () => {
      for (const sql of SAME_IN_POSTGRES) await owner.query(sql, [mediumId]);
    });
  });
  const versus = (work: string, time: number, times: number): Result => ({
    work,
    measured: `${whole(time)} ms, ${(baseline / time).toFixed(1)} times faster than PostgreSQL's ${whole(baseline)} ms over 1 million`,
    target: `${times} times`,
    met: baseline / time >= times,
  });
  const medium = await timeDashboard(target, "medium.example", [], 5);

  await addSite(target, "large.example", 10_000_000);
  const [large, filtered] = [
    await timeDashboard(target, "large.example", [], 5),
    await timeDashboard(target, "large.example", [["is", "event:page", ["/articles/page-0"]]]),
  ];
  const [beside, bytes] = [await timeDashboard(target, "small.example", [], 9), await bytesPerEvent()];
  return [
    versus("six dashboard queries, 1 million events", medium, 20),
    versus("the same, 10 million", large, 5),
    versus("the same, filtered to the busiest page", filtered, 2.5),
    {
      work: "a small site beside those",
      measured: `${whole(beside)} ms, and ${whole(alone)} ms alone`,
      target: "within 1.5 times",
      met: beside <= 1.5 * alone,
    },
    {
      work: "disk, visits included",
      measured: `${bytes.toFixed(1)} bytes an event`,
      target: "at most 60",
      met: bytes <= 60,
    },
  ];
}
