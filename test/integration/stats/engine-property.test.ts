import fc from "fast-check";
import { expect, test } from "vitest";
import { isAppError } from "@/lib/platform/errors";
import { queryStats } from "@/lib/stats/query-stats";
import { useGatehouse } from "../../support/gatehouse";
import { siteUnderTest } from "../../support/stats";
import { buildVisits, naiveQuery } from "./naive-stats";

useGatehouse({ worker: false });

const SPAN = 8 * 3600;
const RUNS = Number(process.env.PROPERTY_RUNS ?? 80);
const VALUES = {
  "event:name": ["pageview", "Signup", "Buy", "engagement"],
  "event:page": ["/", "/blog/a", "/blog/B", "/it's\\50%_\t\n?"],
  "event:props:plan": ["Pro", "pro", "Ünï{owner:UUID}"],
  "visit:source": ["Google", "news.example", ""],
  "visit:browser": ["Firefox", ""],
  "visit:country": ["DE", "EE"],
};
VALUES["visit:entry_page"] = VALUES["visit:exit_page"] = VALUES["event:page"];
const GOALS = [
  { display_name: "Signup", event_name: "Signup" },
  { display_name: "Buy", event_name: "Buy", currency: "EUR" },
  { display_name: "Blog", page_path: "/blog/**" },
  { display_name: "Read", page_path: "/*", scroll_threshold: 50 },
];

const oneOf = (values) => fc.constantFrom(...values);
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 3 });

const eventArbitrary = fc.record({
  // Whole minutes, so that gaps of exactly 30 minutes occur.
  minute: fc.noBias(fc.nat(SPAN / 60)),
  visitor: fc.noBias(fc.nat(11)).map(String),
  name: oneOf(["pageview", "pageview", "engagement", ...VALUES["event:name"]]),
  pathname: oneOf(VALUES["event:page"]),
  props: maybe(fc.record({ plan: oneOf(VALUES["event:props:plan"]) })),
  interactive: fc.boolean(),
  source: oneOf(VALUES["visit:source"]),
  browser: oneOf(VALUES["visit:browser"]),
  country: oneOf(VALUES["visit:country"]),
  scroll_depth: fc.nat(100),
  engagement_time: fc.nat(90_000),
  revenue: fc.record({ amount: fc.nat(400).map((quarters) => quarters / 4), currency: fc.constant("EUR") }),
});

function leafOn(dimensions) {
  return oneOf(dimensions).chain((name) => {
    const labels = {
      "event:props:plan": ["(none)"],
      "visit:source": ["Direct / None"],
      "visit:browser": ["(not set)"],
    };
    const clauses = fc.subarray([...VALUES[name], ...(labels[name] ?? [])], { minLength: 1, maxLength: 2 });
    const plain = fc.tuple(oneOf(["is", "is", "is_not", "contains", "contains_not"]), fc.constant(name), clauses);
    const pattern = fc.tuple(
      oneOf(["matches", "matches_not"]),
      fc.constant(name),
      oneOf([["^/blog"], ["[oE]$", "^$"]]),
    );
    return fc.oneof(
      plain,
      plain.map((leaf) => [...leaf, { case_sensitive: false }]),
      pattern,
    );
  });
}

function treeOf(leaf) {
  const pair = fc.tuple(oneOf(["and", "or"]), fc.array(leaf, { minLength: 1, maxLength: 2 }));
  return fc.oneof(leaf, leaf, pair, fc.tuple(fc.constant("not"), fc.oneof(leaf, pair)));
}

const goalLeaf = fc
  .subarray(GOALS, { minLength: 1 })
  .map((goals) => ["is", "event:goal", goals.map((g) => g.display_name)]);
const eventLeaf = fc.oneof(leafOn(Object.keys(VALUES).filter((name) => name.startsWith("event:"))), goalLeaf);
const behaviour = fc.tuple(oneOf(["has_done", "has_not_done"]), treeOf(eventLeaf));
const anyLeaf = leafOn(Object.keys(VALUES));

const queryArbitrary = fc.record({
  ends: fc.tuple(fc.nat(SPAN / 2), fc.nat(SPAN / 2)),
  metrics: fc.shuffledSubarray(
    "visitors visits pageviews events bounce_rate visit_duration views_per_visit percentage conversion_rate scroll_depth time_on_page total_revenue".split(
      " ",
    ),
    { minLength: 1, maxLength: 3 },
  ),
  dimensions: fc
    .tuple(
      fc.shuffledSubarray([...Object.keys(VALUES), "event:goal"], { maxLength: 2 }),
      oneOf([[], [], ["time:hour"], ["time:day"]]),
    )
    .map((parts) => parts.flat()),
  filters: fc.array(fc.oneof(treeOf(anyLeaf), anyLeaf, goalLeaf, behaviour), { maxLength: 2 }),
});

const sorted = (rows) => rows.map((row) => JSON.stringify(row)).sort();

// The first crosses a repeated hour, the second a missing midnight, and the third a UTC month in a zone at +05:45.
test.each([
  ["Europe/Berlin", "2024-10-26T20:00:00Z", 1],
  ["America/Santiago", "2022-09-11T00:00:00Z", 2],
  ["Asia/Kathmandu", "2024-01-31T18:00:00Z", 3],
])("the engine agrees with a naive count in %s", async (timezone, origin, seed) => {
  const site = await siteUnderTest({ timezone });
  for (const goal of GOALS) await site.addGoal(goal);
  const start = Date.parse(origin) / 1000;
  const iso = (at) => new Date(at * 1000).toISOString();
  const drawn = fc.sample(eventArbitrary, { seed, numRuns: 300 });
  const events = [...new Map(drawn.map((event) => [`${event.visitor} ${event.minute}`, event])).values()]
    .map((event) => ({ ...event, at: start + event.minute * 60 }))
    .map((event) => ({ ...event, timestamp: iso(event.at) }));

  // Histories arrive in pieces and out of order. Engagement comes last, since without its visit it is thrown away.
  const real = events.filter(({ name }) => name !== "engagement");
  for (const part of [0, 1, 2]) await site.backfill(real.filter((_, index) => index % 3 === part));
  await site.backfill(events.filter(({ name }) => name === "engagement"));
  const world = { visits: buildVisits(events), goals: GOALS, timezone };

  let withFigures = 0;
  const agrees = fc.asyncProperty(queryArbitrary, async ({ ends, ...query }) => {
    const [from, to] = [start + ends[0], start + SPAN - ends[1]];
    const request = { site_id: site.domain, date_range: [iso(from), iso(to)], ...query };
    const answer = await queryStats(site.tenant.caller, request).catch((error) => {
      fc.pre(!isAppError(error, "invalid") || error.details?.[0].field !== "metrics");
      throw error;
    });
    const actual = answer.results.map((row) => [row.dimensions, row.metrics.map((value) => value?.value ?? value)]);
    expect(sorted(actual)).toEqual(sorted(naiveQuery(world, { from, to, ...query })));
    if (actual.some(([, metrics]) => metrics.some(Boolean))) withFigures++;
  });
  await fc.assert(agrees, { seed, numRuns: RUNS });
  expect(withFigures).toBeGreaterThan(RUNS / 2);

  const answerUnder = (filter, metrics) => site.rows(metrics, [], { filters: [filter] });
  for (const name of Object.keys(VALUES).filter((dimension) => !dimension.includes(":props:"))) {
    const clauses = [VALUES[name][seed % 2]];
    const metrics = ["visitors", "pageviews", "visit_duration"];
    const negated = await answerUnder(["not", ["is", name, clauses]], metrics);
    expect(negated, name).toEqual(await answerUnder(["is_not", name, clauses], metrics));
  }
});

test("not and or take an event together with its visit, in figures, journeys and erasing", async () => {
  const site = await siteUnderTest();
  const view = (visitor, pathname, second) => ({
    visitor,
    pathname,
    timestamp: new Date(1.7e12 + second * 1000).toISOString(),
  });
  await site.backfill([
    view("a", "/", 0),
    view("a", "/x", 60),
    view("b", "/x", 0),
    view("b", "/y", 120),
    view("c", "/z", 0),
  ]);
  const figuresUnder = (filter) => site.rows(["visitors", "pageviews", "visit_duration"], [], { filters: [filter] });
  const enteredAtHome = ["is", "visit:entry_page", ["/"]];
  const homeOrY = ["or", [enteredAtHome, ["is", "event:page", ["/y"]]]];

  expect(await figuresUnder(["not", enteredAtHome])).toEqual([[2, 3, 60]]);
  expect(await figuresUnder(["not", ["is", "event:page", ["/x"]]])).toEqual([[3, 3, 60]]);
  expect(await figuresUnder(homeOrY)).toEqual([[2, 3, 90]]);
  const journey = await site.api.post("/api/v1/stats/journey", {
    site_id: site.domain,
    date_range: "all",
    filters: [homeOrY],
  });
  expect(journey.body.pages.map(({ page }) => page).sort()).toEqual(["/", "/x", "/y"]);

  const erased = await site.api.post(`${site.path}/erase`, { date_range: "all", filters: [homeOrY] });
  expect(erased.body).toEqual({ events: 3, visits: 2, erased: true });
  expect(await site.rows(["pageviews"], ["event:page"])).toEqual([
    ["/x", 1],
    ["/z", 1],
  ]);
});
