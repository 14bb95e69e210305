import { describe, expect, test } from "vitest";
import { queryOwnedRows } from "@/lib/platform/stores/tenant-clickhouse";
import { queryDashboard } from "@/lib/stats/query-dashboard";
import { listSegments } from "@/lib/stats/segments/list-segments";
import { useGatehouse } from "../../support/gatehouse";
import { siteUnderTest } from "../../support/stats";

useGatehouse();

const at = (time, fields) => ({ timestamp: `2024-03-${time}:00Z`, visitor: time, ...fields });
const MARCH = ["2024-03-01", "2024-03-31"];

describe("POST /api/v2/query", () => {
  test("echoes a resolved query that gives the same answer when sent again", async () => {
    const site = await siteUnderTest({ timezone: "Europe/Tallinn" });
    await site.backfill([at("01T10:00", { source: "Google" })]);
    const hostname = ["is", "event:hostname", [site.domain]];
    const { body } = await site.query({
      metrics: ["visitors"],
      date_range: MARCH,
      dimensions: ["time", "visit:source"],
      filters: [hostname],
      include: { imports: true, total_rows: false },
    });
    expect(body).toEqual({
      results: [{ metrics: [1], dimensions: ["2024-03-01", "Google"] }],
      meta: { imports_included: false, imports_skip_reason: "no_imported_data" },
      query: {
        site_id: site.domain,
        metrics: ["visitors"],
        date_range: ["2024-03-01T00:00:00+02:00", "2024-03-31T23:59:59+03:00"],
        dimensions: ["time:day", "visit:source"],
        filters: [hostname, hostname.with(1, "visit:entry_page_hostname")],
        order_by: [
          ["time:day", "asc"],
          ["visitors", "desc"],
        ],
        include: { imports: true },
        pagination: { offset: 0, limit: 10000 },
      },
    });
    expect((await site.query(body.query)).body).toEqual(body);
  });

  test("an empty site has one row of no-data values, and no rows by goal, whatever the range", async () => {
    const site = await siteUnderTest();
    const metrics = ["visitors", "percentage", "bounce_rate", "total_revenue"];
    for (const date_range of ["all", ["0001-01-01", "9999-12-31"], MARCH.toReversed()]) {
      expect(await site.rows(metrics, [], { date_range })).toEqual([[0, null, 0, null]]);
      expect(await site.rows(["events", "total_revenue"], ["event:goal", "time"], { date_range })).toEqual([]);
    }
  });

  test.each([
    [{ filters: [["matches", "event:page", ["(?<=a)b"]]] }, /RE2/],
    [{ filters: [["matches", "event:page", ["("]]] }, /RE2/],
    [{ filters: [["is", "constructor", ["a"]]] }, /not a dimension/],
    [{ filters: [["is", "event:page", Array(2001).fill("/")]] }, /limited to/],
    [
      {
        filters: [
          Array(13)
            .fill()
            .reduce((inner) => ["not", inner], ["is", "event:page", ["/"]]),
        ],
      },
      /nested/,
    ],
    [{ dimensions: ["time:minute"], date_range: "day" }, /dashboard only/],
    [{ date_range: ["2024-02-30", "2024-03-01"] }, /Invalid date range/],
    [
      { date_range: ["1000-01-01", "3000-01-01"], dimensions: ["time:hour"], include: { time_labels: true } },
      /too long/,
    ],
    [{ include: { compare: { mode: "custom" } } }, /date_range/],
  ])("refuses bad query %#, naming the cause", async (query, cause) => {
    const { status, body } = await (await siteUnderTest()).query({ metrics: ["visitors"], ...query });
    expect([status, body.error]).toEqual([400, expect.stringMatching(cause)]);
  });

  test("the largest filters that are allowed can be run", async () => {
    const site = await siteUnderTest();
    await site.backfill([at("01T10:00", { pathname: "/page-1999/" })]);
    const pages = Array.from({ length: 2000 }, (_, index) => `/page-${index}/`);
    const metrics = ["pageviews", "bounce_rate", "percentage", "scroll_depth"];
    for (const operator of ["is", "contains", "matches"]) {
      expect(
        await site.rows(metrics, [], {
          filters: [[operator, "event:page", operator === "matches" ? pages.slice(-100) : pages]],
        }),
      ).toEqual([[1, 100, 100, null]]);
    }
  });

  test("a query that needs too much memory is refused in words", async () => {
    const { owner } = await siteUnderTest();
    const greedy = "SELECT {owner:UUID}, groupArray(number) FROM numbers(1e8) SETTINGS max_memory_usage = 1e7";
    await expect(queryOwnedRows(owner, greedy)).rejects.toMatchObject({ code: "invalid" });
  });

  test("names places, and matches goals by their properties", async () => {
    const site = await siteUnderTest();
    await site.addGoal({ event_name: "Signup", display_name: "Pro", custom_props: { plan: "pro" } });
    const place = { name: "Signup", country: "DE", region: "DE-BW", city: 2825297, city_name: "Stuttgart" };
    await site.backfill([at("01T10:00", { ...place, props: { plan: "pro" } }), at("02T10:00", place)]);
    const dimensions = ["event:goal", "visit:country_name", "visit:region_name", "visit:city", "visit:city_name"];
    expect(await site.rows(["visitors"], dimensions, { filters: [["is", "visit:city", [2825297]]] })).toEqual([
      ["Pro", "Germany", "Baden-Württemberg", 2825297, "Stuttgart", 1],
    ]);
  });

  test("compares each row with the same group or the same bucket of the period before", async () => {
    const site = await siteUnderTest();
    await site.backfill([
      ...["01T10:00", "01T11:00", "02T10:00"].map((time) => at(time, { pathname: "/old" })),
      at("02T11:00"),
      ...["04T10:00", "04T11:00", "04T12:00"].map((time) => at(time)),
    ]);
    const query = {
      metrics: ["visitors"],
      date_range: ["2024-03-03", "2024-03-04"],
      include: { compare: { mode: "previous_period" } },
    };
    const byPage = await site.query({ ...query, dimensions: ["event:page"], pagination: { limit: 1 } });
    expect(byPage.body.results).toEqual([
      { dimensions: ["/"], metrics: [3], comparison: { dimensions: ["/"], metrics: [1], change: [200] } },
    ]);
    const { results, meta } = (await site.query({ ...query, dimensions: ["time:day"] })).body;
    expect(results[0].comparison).toEqual({ dimensions: ["2024-03-02"], metrics: [2], change: [50] });
    expect(meta.comparison).toMatchObject({
      date_range: ["2024-03-01T00:00:00Z", "2024-03-02T23:59:59Z"],
      results: [{ dimensions: ["2024-03-01"] }, { dimensions: ["2024-03-02"] }],
    });
  });
});

test("the dashboard alone has realtime, minutes, exit rate and an anchor date", async () => {
  const site = await siteUnderTest();
  const minutesAgo = (minutes, fields) => ({
    timestamp: new Date(Date.now() - minutes * 60_000).toISOString(),
    ...fields,
  });
  await site.backfill([
    minutesAgo(20),
    minutesAgo(18, { pathname: "/b" }),
    minutesAgo(1, { visitor: "b" }),
    at("05T10:00"),
  ]);
  const ask = (rest) => queryDashboard(site.tenant.caller, { site_id: site.domain, metrics: ["visitors"], ...rest });

  expect((await ask({ date_range: "realtime" })).results[0].metrics).toEqual([1]);
  const { meta } = await ask({ date_range: "30m", dimensions: ["time:minute"], include: { time_label_rows: true } });
  expect(meta.time_label_rows.filter((row) => row !== null)).toEqual([0, 1, 2, 3]);
  const exits = await ask({ date_range: "30m", metrics: ["exit_rate"], dimensions: ["visit:exit_page"] });
  expect(exits.results).toEqual([
    { dimensions: ["/b"], metrics: [100] },
    { dimensions: ["/"], metrics: [50] },
  ]);
  expect((await ask({ date_range: "month", date: "2024-03-20" })).results[0].metrics).toEqual([1]);
  expect((await site.api.get(`/api/v1/stats/realtime/visitors?site_id=${site.domain}`)).body).toBe(1);
});

test("segments are saved, used as filters, changed and removed", async () => {
  const site = await siteUnderTest();
  await site.addGoal({ page_path: "/" });
  await site.backfill([at("01T10:00", { country: "DE" }), at("02T10:00", { country: "EE" }), at("03T10:00")]);
  const save = (filters, type) => site.api.post(`${site.path}/segments`, { name: "Some", type, filters });
  const { id } = (await save([["is", "visit:country", ["DE"]]])).body;
  const mine = (await save([["is", "visit:country", ["EE"]]], "personal")).body.id;
  const visitors = (...ids) => site.rows(["visitors"], [], { filters: [["is", "segment", ids]] });

  expect([await visitors(id), await visitors(id, mine)]).toEqual([[[1]], [[2]]]);
  expect((await save([["is", "visit:country", ["Germany"]]])).status).toBe(422);
  const colleague = (await site.tenant.addMember("admin")).caller;
  expect((await listSegments(colleague, { domain: site.domain })).data).toMatchObject([{ id, type: "site" }]);

  await site.api.patch(`${site.path}/segments/${id}`, { filters: [["is", "event:goal", ["Visit /"]]] });
  expect(await visitors(id)).toEqual([[3]]);
  const stranger = await siteUnderTest();
  expect((await stranger.query({ metrics: ["visitors"], filters: [["is", "segment", [id]]] })).status).toBe(400);
  await site.api.delete(`${site.path}/segments/${id}`);
  expect((await site.api.get(`${site.path}/segments`)).body.data).toMatchObject([{ id: mine }]);
});

test("the v1 reports keep their shapes", async () => {
  const site = await siteUnderTest();
  await site.addGoal({ event_name: "Signup" });
  await site.backfill([
    at("01T10:00"),
    at("03T10:00", { source: "Google", pathname: "/blog/a|b" }),
    at("03T11:00", { source: "Google", name: "Signup", props: { plan: "pro" } }),
    at("03T12:00", { source: "Bing" }),
  ]);
  const get = async (report, parameters) => {
    const search = new URLSearchParams({
      site_id: site.domain,
      period: "custom",
      date: "2024-03-03,2024-03-04",
      ...parameters,
    });
    const { status, body } = await site.api.get(`/api/v1/stats/${report}?${search}`);
    return body.results ?? status;
  };

  expect(await get("aggregate", { metrics: "visitors,events", compare: "previous_period" })).toEqual({
    visitors: { value: 3, change: 200 },
    events: { value: 3, change: 200 },
  });
  expect(await get("aggregate", { filters: "visit:source==Google|Bing;event:page==/blog/*\\|b" })).toEqual({
    visitors: { value: 1 },
  });
  expect(await get("timeseries", { metrics: "conversion_rate", filters: "event:goal==Signup" })).toEqual([
    { date: "2024-03-03", conversion_rate: 33.33 },
    { date: "2024-03-04", conversion_rate: 0 },
  ]);
  expect(await get("timeseries", { period: "day", date: "2024-03-03" })).toHaveLength(24);
  expect(await get("breakdown", { property: "visit:source", limit: 1, page: 2 })).toEqual([
    { source: "Bing", visitors: 1 },
  ]);
  expect(await get("breakdown", { property: "event:props:plan", filters: "event:goal==Signup" })).toEqual([
    { plan: "pro", visitors: 1 },
  ]);
  for (const wrong of [
    { property: "event:hostname" },
    { filters: "event:goal!=Signup" },
    { metrics: "views_per_visit" },
    { date: "" },
  ]) {
    expect(await get("breakdown", { property: "visit:source", ...wrong })).toBe(400);
  }
  expect(await get("aggregate", { site_id: "unknown.example" })).toBe(401);
});
