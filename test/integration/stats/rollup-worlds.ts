import fc from "fast-check";
import { expect } from "vitest";
import { buildNextRollups } from "@/lib/stats/cross-tenant/build-rollups";
import { planQuery } from "@/lib/stats/plan/plan-query";
import { parseQuery } from "@/lib/stats/query/parse-query";
import { dashboardRequestSchema } from "@/lib/stats/query/request-schema";
import { runQuery } from "@/lib/stats/run-query";
import { loadStatsSite } from "@/lib/stats/stats-site";

const DAYS = 40;
const DAY = 86_400_000;
const PAGES = ["/", "/blog/a", "/blog/a/", "/it's"];

export const GOALS = [
  { display_name: "Buy", event_name: "Buy", currency: "EUR" },
  { display_name: "Blog", page_path: "/blog/**" },
  { display_name: "Read", page_path: "/*", scroll_threshold: 50 },
];

const oneOf = (values) => fc.constantFrom(...values);

const step = fc.record({
  name: oneOf(["pageview", "pageview", "engagement", "engagement", "Buy"]),
  pathname: oneOf(PAGES),
  scroll_depth: fc.noBias(fc.nat(100)),
  engagement_time: fc.nat(90_000),
  revenue: fc.record({ amount: fc.nat(400).map((quarters) => quarters / 4), currency: fc.constant("EUR") }),
});

const visit = fc.record({
  visitor: fc.noBias(fc.nat(14)).map(String),
  minute: fc.noBias(fc.nat(DAYS * 1440)),
  // The longest last eight hours, so that many cross a midnight.
  steps: fc.oneof(fc.array(step, { minLength: 1, maxLength: 3 }), fc.array(step, { minLength: 10, maxLength: 20 })),
  source: oneOf(["Google", "", "Direct / None"]),
  utm_campaign: oneOf(["spring", "", "(not set)"]),
  browser: oneOf(["Firefox", "Chrome"]),
  browser_version: oneOf(["1", "2"]),
  country: oneOf(["DE", "EE", "ZZ", ""]),
});

/** Forty days of fifteen people who keep coming back, and of two screens that stay on for two and for nine days. */
export function historyOf(firstDay, seed) {
  const alwaysOn = (visitor, day, days) => ({
    visitor: `${visitor}${seed}`,
    minute: day * 1440,
    steps: fc.sample(step, { seed, numRuns: Math.ceil((days * 1440) / 25) }),
  });
  const visits = [...fc.sample(visit, { seed, numRuns: 120 }), alwaysOn("lobby", 4, 2), alwaysOn("kiosk", 28, 9)];
  return visits.flatMap(({ minute, steps, ...traits }) =>
    steps.map((event, index) => ({
      ...traits,
      ...event,
      ...(index === 0 && { name: "pageview" }),
      timestamp: new Date(Date.parse(firstDay) + (minute + index * 25) * 60_000).toISOString(),
    })),
  );
}

export async function rollUp(site) {
  while (await buildNextRollups(site.owner));
}

const OF_VISITS = ["visitors", "visits", "bounce_rate", "visit_duration"];
const TOTALS = { metrics: [...OF_VISITS, "views_per_visit", "pageviews", "events"] };
const PAGE_DETAILS = {
  metrics: ["visitors", "visits", "pageviews", "bounce_rate", "time_on_page", "scroll_depth"],
  dimensions: ["event:page"],
  pagination: { limit: 3 },
  include: { total_rows: true },
};
const GOAL_DETAILS = {
  metrics: ["visitors", "events", "conversion_rate", "average_revenue"],
  dimensions: ["event:goal"],
};
const breakdown = (dimensions, filters = []) => ({ metrics: [...OF_VISITS, "percentage"], dimensions, filters });

const VIEWS = [
  TOTALS,
  PAGE_DETAILS,
  GOAL_DETAILS,
  { ...PAGE_DETAILS, filters: [["contains", "event:page", ["blog"]]] },
  {
    ...PAGE_DETAILS,
    order_by: [["bounce_rate", "asc"]],
    pagination: { limit: 2, offset: 1 },
    include: { total_rows: true },
  },
  { ...GOAL_DETAILS, filters: [["is", "event:goal", ["Buy", "Read"]]] },
  { metrics: ["visitors", "visits", "exit_rate"], dimensions: ["visit:exit_page"] },
  breakdown(["visit:entry_page"], [["is_not", "visit:entry_page", [""]]]),
  breakdown(["visit:source"]),
  breakdown(["visit:source"], [["is", "visit:source", ["(not set)"]]]),
  breakdown(["visit:utm_campaign"], [["is_not", "visit:utm_campaign", ["(not set)"]]]),
  breakdown(["visit:utm_campaign"], [["contains", "visit:utm_campaign", ["set"]]]),
  breakdown(["visit:country", "visit:country_name"], [["is_not", "visit:country_name", [""]]]),
  breakdown(["visit:country_name"]),
  breakdown(["visit:browser_version", "visit:browser"], [["is", "visit:browser", ["Firefox"]]]),
  ...["time:day", "time:week", "time:month"].flatMap((time) => [
    { metrics: OF_VISITS, dimensions: [time] },
    { metrics: ["visitors", "visits", "pageviews"], dimensions: [time] },
    { metrics: ["visitors", "time_on_page", "scroll_depth"], dimensions: [time, "event:page"] },
  ]),
];

/** Mostly whole days, and sometimes a range that cuts its first and last. */
function rangeArbitrary(firstDay) {
  const at = (days) => new Date(Date.parse(firstDay) + days * DAY).toISOString();
  const day = fc.noBias(fc.integer({ min: -2, max: DAYS + 2 }));
  const ends = fc.oneof(
    fc.tuple(day, day),
    fc.tuple(fc.integer({ min: -2, max: 6 }), fc.integer({ min: 35, max: 70 })),
  );
  return fc.tuple(ends, fc.nat(3)).map(([pair, kind]) => {
    const [from, to] = pair.toSorted((a, b) => a - b);
    return kind === 0 ? [at(from + 0.3), at(to + 0.9)] : [at(from).slice(0, 10), at(to).slice(0, 10)];
  });
}

/** Asks the main views over all the time, and then random ones. Returns how many of them the roll-ups took part in. */
export async function agreesWithRows(site, { firstDay, seed, runs, name = "" }) {
  const loaded = await site.tenant.transact(async ({ db }) =>
    loadStatsSite(db, await db.site.findUniqueOrThrow({ where: { id: site.owner.id } })),
  );
  const allOfIt = [firstDay, new Date(Date.parse(firstDay) + 70 * DAY).toISOString().slice(0, 10)];
  const asked = [
    ...[TOTALS, PAGE_DETAILS, GOAL_DETAILS].map((view) => [view, allOfIt]),
    ...fc.sample(fc.tuple(fc.noBias(oneOf(VIEWS)), rangeArbitrary(firstDay)), { seed, numRuns: runs }),
  ];
  let rolledUp = 0;
  for (const [view, date_range] of asked) {
    const request = { site_id: site.domain, date_range, ...view };
    const query = parseQuery(loaded, dashboardRequestSchema.parse(request));
    const [actual, expected] = await Promise.all([
      runQuery(loaded, query),
      runQuery({ ...loaded, rollups: undefined }, query),
    ]);
    expect(actual, `${name} ${JSON.stringify(request)}`).toEqual(expected);
    if (planQuery(query, loaded).sources.some((source) => source.rolledUp)) rolledUp++;
  }
  return rolledUp;
}
