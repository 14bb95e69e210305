import Ajv from "ajv";
import { expect, test } from "vitest";
import { findShare, openSharedDashboard } from "@/lib/dashboard/cross-tenant/open-shared-dashboard";
import { findQuestion } from "@/lib/dashboard/questions";
import { useGatehouse } from "../../support/gatehouse";
import { client } from "../../support/http";
import { siteUnderTest } from "../../support/stats";
import { createTenant } from "../../support/tenants";

useGatehouse();

const event = (visitor, minute, fields) => ({ visitor, timestamp: `2024-03-05T10:0${minute}:00Z`, ...fields });

test("* is all the sites that the caller may read, and a goal counts where it is set", async () => {
  const first = await siteUnderTest();
  const second = await first.tenant.addSite();
  const stranger = await siteUnderTest();
  await first.addGoal({ event_name: "Signup" });
  await stranger.backfill([event("x", 0)]);
  await first.backfill([event("a", 0), event("a", 1, { name: "Signup" }), event("b", 0)]);
  const lines = ["pageview", "Signup"].map((name) =>
    JSON.stringify(event("a", 0, { name, hostname: "h", pathname: "/" })),
  );
  await first.api.post(`/api/v1/sites/${second.domain}/backfill`, lines.join("\n"));

  const all = { site_id: "*" };
  expect(await first.rows(["visitors", "pageviews"], [], all)).toEqual([[3, 3]]);
  expect(await first.rows(["visitors", "bounce_rate"], ["visit:site"], all)).toEqual([
    [first.domain, 2, 50],
    [second.domain, 1, 0],
  ]);
  expect(
    await first.rows(["visitors"], [], { ...all, filters: [["is", "visit:site", [second.domain, stranger.domain]]] }),
  ).toEqual([[1]]);
  expect(await first.rows(["visitors"], ["visit:site"])).toEqual([[first.domain, 2]]);
  expect(await first.rows(["visitors"], ["event:goal"], all)).toEqual([["Signup", 1]]);
  await first.api.put("/api/v1/sites/goals", { site_id: second.domain, goal_type: "event", event_name: "Signup" });
  expect(await first.rows(["visitors"], ["event:goal"], all)).toEqual([["Signup", 2]]);

  const ask = async (api) =>
    (await api.post("/api/v2/query", { ...all, date_range: "all", metrics: ["visitors"] })).body.results[0].metrics;
  expect(await ask(client(await first.tenant.createKey({ siteId: second.id })))).toEqual([1]);
  expect(await ask((await createTenant()).api)).toEqual([0]);
  expect(
    (await first.api.post("/api/v1/sites/*/erase", { date_range: "all", filters: [["is", "event:page", ["/"]]] }))
      .status,
  ).toBe(404);
});

test("merge_trailing_slash joins a page's two spellings, in the past too, and can be undone", async () => {
  const site = await siteUnderTest();
  await site.addGoal({ page_path: "/about/" });
  const pages = ["/about", "/about/", "/", "/#/", "/#/a/", "/#/a"];
  await site.backfill(pages.map((pathname) => event(pathname, 0, { pathname })));
  const merge = (merge_trailing_slash) => site.api.put(site.path, { merge_trailing_slash });
  expect((await merge(true)).body.merge_trailing_slash).toBe(true);
  const merged = [
    ["/#/a", 2],
    ["/about", 2],
    ["/", 1],
    ["/#/", 1],
  ];
  for (const dimension of ["event:page", "visit:entry_page", "visit:exit_page"]) {
    expect(await site.rows(["visitors"], [dimension])).toEqual(merged);
  }
  expect(
    await site.rows(["visitors"], ["visit:entry_page", "event:name"], { filters: [["is", "event:page", ["/about/"]]] }),
  ).toEqual([["/about", "pageview", 2]]);
  expect(await site.rows(["visitors"], ["event:goal"])).toEqual([["Visit /about/", 2]]);
  await merge(false);
  expect(await site.rows(["visitors"], ["event:page"])).toHaveLength(6);
});

test("a link that is limited to a segment shows nothing outside it, whatever is asked", async () => {
  const site = await siteUnderTest();
  const goal_ids = [(await site.addGoal({ page_path: "/*" })).id, (await site.addGoal({ event_name: "Signup" })).id];
  const { body: funnel } = await site.api.put(`${site.path}/funnels`, { name: "Join", goal_ids });
  const [ours, theirs] = [{ props: { client: "ours" } }, { props: { client: "secret", secret: "1" } }];
  await site.backfill([
    event("a", 0, { pathname: "/ours", ...ours }),
    event("a", 1, { name: "Signup", ...ours }),
    event("a", 2, { pathname: "/secret", ...theirs }),
    event("b", 0, { pathname: "/secret", source: "secret", ...theirs }),
    event("b", 1, { name: "Signup", source: "secret", ...theirs }),
  ]);
  const addSegment = async (name, type) =>
    (await site.api.post(`${site.path}/segments`, { name, type, filters: [["is", "event:props:client", [name]]] })).body
      .id;
  const [segment_id, other] = [await addSegment("ours"), await addSegment("secret")];
  const share = (fields) => site.api.post(`${site.path}/shared-links`, { name: "Client", ...fields });
  expect((await share({ segment_id: await addSegment("mine", "personal") })).status).toBe(422);
  const { body: link } = await share({
    segment_id,
    auth: "https://plausible.example/share/a.example?auth=Jq0lYz-7_old_slug_012",
  });
  expect(link.url).toMatch(/auth=Jq0lYz-7_old_slug_012$/);

  const shared = await openSharedDashboard(await findShare(site.domain, "Jq0lYz-7_old_slug_012"));
  const ask = (question, input) => findQuestion(question).askAsGuest(shared, { date_range: "all", ...input });
  const figures = async (input) =>
    (await ask("query", { metrics: ["visitors"], ...input })).results.map((row) => [...row.dimensions, ...row.metrics]);
  expect(await figures({ site_id: "*" })).toEqual([[1]]);
  expect(await figures({ filters: [["is_not", "event:props:client", ["ours"]]] })).toEqual([[0]]);
  expect(await figures({ metrics: ["conversion_rate"], filters: [["is", "event:goal", ["Signup"]]] })).toEqual([[100]]);
  expect(await ask("funnel", { funnel_id: funnel.id })).toMatchObject({
    all_visitors: 1,
    steps: [{ visitors: 1 }, { visitors: 1 }],
  });
  await expect(figures({ filters: [["is", "segment", [other]]] })).rejects.toThrow("no segment");
  const answers = [
    shared.site,
    await ask("properties"),
    await ask("journey"),
    await ask("journey", { steps: ["/ours"] }),
  ];
  expect(JSON.stringify(answers)).not.toContain("secret");
  const { files } = await ask("export", { search: "?period=all" });
  const download = files
    .filter(({ name }) => name !== "exit_pages.csv")
    .map(({ csv }) => csv)
    .join();
  expect([download.includes("/ours"), download.includes("secret")]).toEqual([true, false]);

  expect((await site.api.delete(`${site.path}/segments/${segment_id}`)).status).toBe(409);
  expect((await site.api.patch(`${site.path}/segments/${segment_id}`, { type: "personal" })).status).toBe(409);
});

test("the query's JSON schema tells good queries from bad", async () => {
  const { body: schema } = await client().get("/api/docs/query/schema.json");
  const validate = new Ajv({ strict: false }).compile(schema);
  const isValid = (fields) => validate({ site_id: "a.example", metrics: ["visitors"], date_range: "7d", ...fields });
  const page = ["contains", "event:page", ["/a"], { case_sensitive: false }];
  expect(isValid({ dimensions: ["time:day", "event:props:plan"], filters: [["or", [page, ["not", page]]]] })).toBe(
    true,
  );
  const bad = [
    { metrics: ["exit_rate"] },
    { dimensions: ["visit:mood"] },
    { filters: [["is", "event:page"]] },
    { extra: 1 },
  ];
  expect(bad.map(isValid)).toEqual([false, false, false, false]);
});

test("events that no goal counts are suggested", async () => {
  const site = await siteUnderTest();
  await site.addGoal({ event_name: "Known" });
  for (const n of ["pageview", "Known", "Rare", "Often", "Often"]) await site.send({ n });
  await site.rows(["events"]);
  expect((await site.api.get(`${site.path}/goal-suggestions`)).body.data).toEqual([
    { name: "Often", events: 2 },
    { name: "Rare", events: 1 },
  ]);
});
