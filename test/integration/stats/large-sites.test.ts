import { expect, test } from "vitest";
import { ago, HOUR } from "@/lib/platform/durations";
import { queryAllTenants } from "@/lib/platform/stores/clickhouse";
import { queryOwnedRows } from "@/lib/platform/stores/tenant-clickhouse";
import { listTrends } from "@/lib/stats/list-trends";
import { funnelSql } from "@/lib/stats/paths/funnel-sql";
import { journeySql } from "@/lib/stats/paths/journey-sql";
import { planQuery } from "@/lib/stats/plan/plan-query";
import { parseQuery } from "@/lib/stats/query/parse-query";
import { dashboardRequestSchema } from "@/lib/stats/query/request-schema";
import { queryWithinMemory } from "@/lib/stats/query-within-memory";
import { querySql } from "@/lib/stats/sql/query-sql";
import { openScope } from "@/lib/stats/sql/scope";
import { findStatsSite } from "@/lib/stats/stats-site";
import { calendarOf } from "@/lib/stats/time/buckets";
import { useGatehouse } from "../../support/gatehouse";
import { siteUnderTest } from "../../support/stats";
import { GOALS, historyOf } from "./rollup-worlds";

useGatehouse({ worker: false });

test("a statement that runs out of memory is answered in slices, with the same result", async () => {
  const site = await siteUnderTest();
  for (const goal of GOALS) await site.addGoal(goal);
  await site.backfill(historyOf("2024-01-26", 1));
  const loaded = await findStatsSite(site.tenant, site.domain);
  const filters = [
    [
      "or",
      [
        ["is", "visit:entry_page", ["/"]],
        ["is", "event:name", ["engagement"]],
      ],
    ],
    ["has_done", ["is", "event:name", ["Buy"]]],
  ];
  const metrics = ["visitors", "percentage", "bounce_rate", "time_on_page", "scroll_depth"];
  const request = { site_id: site.domain, date_range: "all", metrics, dimensions: ["event:page"], filters };
  const query = parseQuery(loaded, dashboardRequestSchema.parse(request));
  const statements = [
    (scope) => querySql({ scope, plan: planQuery(query, loaded), calendar: calendarOf(query.range, "UTC") }),
    (scope) => `SELECT * FROM (${funnelSql(scope, "strict", loaded.goals, query)}) ORDER BY depth, finished`,
    (scope) => journeySql(scope, { steps: ["p/"], direction: "next", search: "", withEvents: true }, query),
  ];

  const greedy = "SELECT {owner:UUID}, groupArray(number) FROM numbers(1e9) SETTINGS max_memory_usage = 1000000";
  for (const sqlOf of statements) {
    const scope = openScope(loaded);
    const whole = await queryOwnedRows(loaded, sqlOf(scope), scope.parameters);
    expect(whole.length).toBeGreaterThan(1);
    expect(await queryWithinMemory(loaded, query.range, (next) => (next.slicedReads ? sqlOf(next) : greedy))).toEqual(
      whole,
    );
  }
});

test("a query stops in ClickHouse when its reader has gone", async () => {
  const { owner } = await siteUnderTest();
  const reader = new AbortController();
  const slow = "SELECT {owner:UUID}, sleepEachRow(0.1) FROM numbers(1000) SETTINGS max_block_size = 1";
  const running = () =>
    queryAllTenants(
      "SELECT 1 FROM system.processes WHERE current_database = currentDatabase() AND query LIKE '%sleep' || 'EachRow%'",
    );
  const answer = queryOwnedRows({ ...owner, signal: reader.signal }, slow);
  await expect.poll(running).toHaveLength(1);
  reader.abort();
  await expect(answer).rejects.toThrow("cancelled");
  await expect.poll(running).toHaveLength(0);
});

test("the overview gives each site its own last day", async () => {
  const site = await siteUnderTest();
  const [idle, unasked] = [await site.tenant.addSite(), await site.tenant.addSite()];
  const view = (visitor, hours) => ({ visitor, timestamp: ago(hours * HOUR).toISOString() });
  await site.backfill([view("a", 2), view("b", 2), view("a", 5), view("c", 30)]);
  const { data } = await listTrends(site.tenant.caller, { domains: [site.domain, idle.domain] });
  expect(data).toMatchObject([
    { domain: site.domain, visitors: 2, change: 100 },
    { domain: idle.domain, visitors: 0, change: null },
  ]);
  expect(data.map(({ hours }) => hours.filter(Boolean))).toEqual([[1, 2], []]);
  expect(JSON.stringify(data)).not.toContain(unasked.domain);
});
