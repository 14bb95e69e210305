import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { findShare, openSharedDashboard } from "@/lib/dashboard/cross-tenant/open-shared-dashboard";
import { exportView } from "@/lib/dashboard/export-view";
import { findQuestion } from "@/lib/dashboard/questions";
import { DAY, HOUR, MINUTE } from "@/lib/platform/durations";
import { NO_ORIGIN } from "@/lib/platform/operations/caller";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { sweepReports } from "@/lib/reports/cross-tenant/sweep-reports";
import { unsubscribeByToken } from "@/lib/reports/cross-tenant/unsubscribe-by-token";
import { duePeriod } from "@/lib/reports/due-period";
import { sendDue } from "@/lib/reports/send-due";
import { sendTestReport } from "@/lib/reports/try-report";
import { parseQuery } from "@/lib/stats/query/parse-query";
import { dashboardRequestSchema } from "@/lib/stats/query/request-schema";
import { formatRange } from "@/lib/stats/time/date-range";
import { useGatehouse } from "../../support/gatehouse";
import { useMailbox } from "../../support/smtp";
import { siteUnderTest } from "../../support/stats";
import { expectAudited, unique } from "../../support/tenants";

const mailbox = useMailbox();
useGatehouse({ settings: mailbox.settings });

const START = Date.parse("2024-03-05T10:00:00Z");
const at = (time) => new Date(time).toISOString();

/** One visit, a minute between steps. A step is a path or an event's name. */
function walk(visitor, steps, traits = {}, start = START) {
  return steps.split(" ").map((step, index) => ({
    visitor,
    timestamp: at(start + index * MINUTE),
    ...(step.startsWith("/") ? { pathname: step } : { name: step }),
    ...traits,
  }));
}

test("a funnel counts goals met in order within a day, and follows its goals' changes", async () => {
  const site = await siteUnderTest();
  const goals = [];
  for (const goal of [{ page_path: "/pricing" }, { event_name: "Signup" }, { event_name: "Paid" }])
    goals.push((await site.addGoal(goal)).id);
  await site.backfill([
    ...walk("all", "/pricing / Signup Paid", { source: "Ad" }),
    ...walk("two", "/pricing Signup"),
    ...walk("reversed", "Signup /pricing"),
    ...walk("late", "/pricing"),
    ...walk("late", "Signup", {}, START + 25 * HOUR),
    ...walk("outside", "/ Signup Paid"),
  ]);
  const { body: funnel } = await site.api.put(`${site.path}/funnels`, { name: "Buy", goal_ids: goals });
  const count = async (filters) =>
    (
      await site.api.post("/api/v1/stats/funnel", {
        site_id: site.domain,
        date_range: "all",
        funnel_id: funnel.id,
        filters,
      })
    ).body;
  expect(await count()).toEqual({
    all_visitors: 5,
    steps: [
      { name: "Visit /pricing", visitors: 4, conversion_rate: 100, dropoff: 0, dropoff_rate: 0 },
      { name: "Signup", visitors: 2, conversion_rate: 50, dropoff: 2, dropoff_rate: 50 },
      { name: "Paid", visitors: 1, conversion_rate: 25, dropoff: 1, dropoff_rate: 50 },
    ],
  });
  expect((await count([["is", "visit:source", ["Ad"]]])).steps.map(({ visitors }) => visitors)).toEqual([1, 1, 1]);
  expect((await count([["is", "event:page", ["/pricing"]]])).steps.map(({ visitors }) => visitors)).toEqual([4, 2, 1]);

  const foreign = await (await siteUnderTest()).addGoal({ event_name: "Theirs" });
  expect((await site.api.put(`${site.path}/funnels`, { name: "Odd", goal_ids: [goals[0], foreign.id] })).status).toBe(
    422,
  );

  const done = (name) => [["has_done", ["is", "event:goal", [name]]]];
  await site.api.post(`${site.path}/segments`, { name: "Buyers", filters: done("Paid") });
  await site.api.patch(`${site.path}/goals/${goals[2]}`, { display_name: "Bought" });
  expect((await site.api.get(`${site.path}/segments`)).body.data[0].filters).toEqual(done("Bought"));

  const funnelsWithout = async (id) => {
    await site.api.delete(`/api/v1/sites/goals/${id}?site_id=${site.domain}`);
    return (await site.api.get(`${site.path}/funnels`)).body.data.map(({ goal_ids }) => goal_ids);
  };
  expect(await funnelsWithout(goals[1])).toEqual([[goals[0], goals[2]]]);
  expect(await funnelsWithout(goals[0])).toEqual([]);
});

test("a journey lists the pages after and before a run of pages, without reloads", async () => {
  const site = await siteUnderTest();
  await site.backfill([
    ...walk("a", "/ /docs /docs /pricing"),
    ...walk("b", "/ /docs"),
    ...walk("c", "/blog /docs /api"),
  ]);
  const follow = async (rest) => {
    const { body } = await site.api.post("/api/v1/stats/journey", { site_id: site.domain, date_range: "all", ...rest });
    return body.pages.map(({ page, visitors }) => `${page} ${visitors}`);
  };
  expect(await follow({})).toEqual(["/docs 3", "/ 2", "/api 1", "/blog 1", "/pricing 1"]);
  expect(await follow({ steps: ["/", "/docs"] })).toEqual(["null 1", "/pricing 1"]);
  expect(await follow({ steps: ["/docs"], direction: "previous" })).toEqual(["/ 2", "/blog 1"]);
  expect(await follow({ steps: ["/docs"], search: "API" })).toEqual(["/api 1"]);
});

test("somebody who opened a page before the period and read on is in Top pages, but begins no journey", async () => {
  const site = await siteUnderTest();
  await site.backfill([
    { visitor: "early", timestamp: "2024-03-04T23:59:30Z" },
    { visitor: "early", timestamp: "2024-03-05T00:00:30Z", name: "engagement", engagement_time: 60_000 },
    ...walk("a", "/"),
  ]);
  const date_range = ["2024-03-05", "2024-03-05"];
  expect(await site.rows(["visitors", "pageviews"], ["event:page"], { date_range })).toEqual([["/", 2, 1]]);
  const { body } = await site.api.post("/api/v1/stats/journey", { site_id: site.domain, date_range });
  expect(body.pages).toEqual([{ page: "/", visitors: 1 }]);
});

test("a report can be previewed, and a test of it goes only to the person who asks", async () => {
  const site = await siteUnderTest();
  await site.backfill(walk("a", "/<b>", {}, Date.parse(duePeriod("weekly", "Etc/UTC", Date.now())[0]) + HOUR));
  const { body: preview } = await site.api.get(`${site.path}/reports/weekly`);
  // The week before had nobody, so there is no change to tell.
  expect(preview.text).toContain("Visitors | 1 | –");
  expect(preview.html).toContain("/&#60;b&#62;");

  const { user, caller } = await site.tenant.addMember("viewer");
  const send = () => sendTestReport(caller, { domain: site.domain, kind: "weekly", email: "other@example.com" });
  expect(await send()).toEqual({ email: user.email });
  expect(await mailbox.take(user.email)).toMatchObject({ subject: `Test: Weekly report for ${site.domain}` });
  expect((await site.api.get(`${site.path}/subscriptions`)).body.data).toEqual([]);
  for (let sent = 1; sent < 10; sent++) await send();
  await expect(send()).rejects.toMatchObject({ code: "rate_limited" });
});

test("the present month is compared only as far as today", () => {
  const request = {
    site_id: "a",
    metrics: ["visitors"],
    date_range: "month",
    include: { compare: { mode: "year_over_year" } },
  };
  const site = { timezone: "Etc/UTC", firstEventAt: null, goals: [], segments: [] };
  const rangeAt = (date) =>
    formatRange(parseQuery(site, dashboardRequestSchema.parse({ ...request, date }), START).comparisonRange, "UTC");
  expect(rangeAt()).toEqual(["2023-03-01T00:00:00Z", "2023-03-05T23:59:59Z"]);
  expect(rangeAt("2024-01-02")).toEqual(["2023-01-01T00:00:00Z", "2023-01-31T23:59:59Z"]);
});

test("the download holds the filtered view, and no formula, under every kind of filter", async () => {
  const site = await siteUnderTest();
  await site.addGoal({ event_name: "Paid", currency: "EUR" });
  const paid = { props: { plan: "@pro" }, revenue: { amount: 5, currency: "EUR" } };
  await site.backfill([
    ...walk("a", "/ /a Paid", { source: '=HYPERLINK("x")', country: "CH", ...paid }),
    ...walk("b", "/b", { country: "FR" }),
  ]);
  const download = async (filters) => {
    const { files } = await exportView(site.tenant.caller, {
      site_id: site.domain,
      search: `?${filters}&period=custom&from=2024-03-04&to=2024-03-05`,
    });
    return Object.fromEntries(files.map(({ name, csv }) => [name, parse(csv, { bom: true })]));
  };
  const swiss = await download("f=is,country,CH");
  expect(swiss["visitors.csv"].map((row) => row.slice(0, 2))).toEqual([
    ["date", "visitors"],
    ["2024-03-04", "0"],
    ["2024-03-05", "1"],
  ]);
  expect(swiss["sources.csv"].map(([name]) => name)).toEqual(["name", `'=HYPERLINK("x")`]);
  expect(swiss["countries.csv"][1].slice(0, 2)).toEqual(["Switzerland", "1"]);
  expect(swiss["goals.csv"][1]).toEqual(["Paid", "1", "1", "100", "5", "5"]);
  expect(swiss["properties.csv"][1].slice(0, 3)).toEqual(["plan", "'@pro", "1"]);

  const { body: segment } = await site.api.post(`${site.path}/segments`, {
    name: "A",
    filters: [["is", "event:page", ["/a"]]],
  });
  for (const filters of [
    "f=is,goal,Paid",
    "f=is,goal,Paid&f=is,page,/",
    "f=is,props:plan,@pro",
    "f=is,exit_page,/a",
    `f=is,segment,${segment.id}`,
    "f=or/2&f=is/i,page,/A&f=is,country,DE",
    "f=has_done,goal,Paid",
  ]) {
    expect(
      (await download(filters))["countries.csv"].map(([name]) => name),
      filters,
    ).toEqual(["name", "Switzerland"]);
  }
});

test("a share shows one site's figures and no personal segment, until it is revoked", async () => {
  const site = await siteUnderTest();
  const sibling = await site.tenant.addSite();
  await site.backfill(walk("a", "/"));
  const filters = [["is", "event:page", ["/"]]];
  const { body: personal } = await site.api.post(`${site.path}/segments`, { name: "Mine", type: "personal", filters });
  await site.api.post(`${site.path}/segments`, { name: "Ours", filters });
  const { body: link } = await site.api.post(`${site.path}/shared-links`, { name: "Board" });
  const slug = new URL(link.url).searchParams.get("auth");
  expect([await findShare(site.domain, null), await findShare(sibling.domain, slug)]).toEqual([null, null]);

  const shared = await openSharedDashboard(await findShare(site.domain, slug));
  expect(shared.site.segments.map(({ name }) => name)).toEqual(["Ours"]);
  const ask = (rest) => findQuestion("query").askAsGuest(shared, { metrics: ["visitors"], date_range: "all", ...rest });
  expect(await ask({ site_id: sibling.domain })).toMatchObject({
    query: { site_id: site.domain },
    results: [{ metrics: [1] }],
  });
  await expect(ask({ filters: [["is", "segment", [personal.id]]] })).rejects.toThrow("no segment");

  await site.api.delete(`${site.path}/shared-links/${link.id}`);
  expect(await findShare(site.domain, slug)).toBeNull();
  await site.api.put(`${site.path}/sharing`, { public: true });
  expect((await findShare(site.domain, null)).site.id).toBe(site.owner.id);
  await expectAudited(site.tenant.id, "site.set_public");
  await crossTenantDatabase().organization.update({ where: { id: site.tenant.id }, data: { deletedAt: new Date() } });
  expect(await findShare(site.domain, null)).toBeNull();
});

async function subscribed(kind, threshold, fields) {
  const site = await siteUnderTest(fields);
  const email = `${unique("reader")}@example.com`;
  const { body } = await site.api.put(`${site.path}/subscriptions`, { kind, email, threshold });
  /** Runs three senders at once, and counts the messages that they queue. */
  async function sendAt(now) {
    let queued = 0;
    const counting = (work) =>
      site.tenant.transact((unit) => work({ ...unit, enqueue: (...job) => unit.enqueue(...job).then(() => queued++) }));
    await Promise.all([1, 2, 3].map(() => sendDue(counting, site.owner.id, now)));
    return queued;
  }
  const markSent = (lastPeriod) =>
    crossTenantDatabase().subscription.update({ where: { id: body.id }, data: { lastPeriod } });
  return { site, email, sendAt, markSent };
}

test("a weekly report covers the site's own week, is sent once, and stops on unsubscribing", async () => {
  const { site, email, sendAt, markSent } = await subscribed("weekly", null, { timezone: "Asia/Tokyo" });
  expect(await sendAt(Date.now())).toBe(0);
  await markSent("2024-02-26");
  await site.backfill([
    ...walk("week before", "/", {}, Date.parse("2024-03-03T14:00:00Z")),
    ...walk("monday", "/<b>x</b>", {}, Date.parse("2024-03-03T16:00:00Z")),
    ...walk("tuesday", "/ /a"),
  ]);
  const due = Date.parse("2024-03-11T00:00:00Z");
  expect([await sendAt(due - MINUTE), await sendAt(due), await sendAt(due + DAY)]).toEqual([0, 1, 0]);
  const mail = await mailbox.take(email, /Weekly report/);
  expect(mail.text).toContain("Visitors | 2 | +100%\nPageviews | 3 | +200%");
  expect(mail.html).not.toContain("<b>x");

  await unsubscribeByToken(/unsubscribe\/(\S+)/.exec(mail.text)[1], NO_ORIGIN);
  expect(await sendAt(due + 7 * DAY)).toBe(0);
  await expectAudited(site.tenant.id, "report.unsubscribe");
});

test("the sweep has the worker send a report that is due", async () => {
  const { email, markSent } = await subscribed("monthly");
  await markSent("2024-01-01");
  await sweepReports();
  expect((await mailbox.take(email)).subject).toContain("Monthly report");
});

test("an alert is sent once for each spike or drop", async () => {
  const spike = await subscribed("spike", 2);
  const crowd = (time) => ["a", "b"].flatMap((visitor) => walk(visitor, "/", {}, time));
  await spike.site.backfill([START, START + HOUR, START + DAY].flatMap(crowd));
  const sentAfter = async ({ sendAt }, delays) => {
    const counts = [];
    for (const delay of delays) counts.push(await sendAt(START + delay));
    return counts;
  };
  expect(await sentAfter(spike, [-HOUR, MINUTE, 2 * MINUTE, 30 * MINUTE, HOUR + MINUTE, DAY + MINUTE])).toEqual([
    0, 1, 0, 0, 0, 1,
  ]);

  const drop = await subscribed("drop", 1);
  expect(await drop.sendAt(START)).toBe(0);
  await drop.site.backfill([START, START + 3 * DAY].flatMap(crowd));
  expect(await sentAfter(drop, [HOUR, 13 * HOUR, 2 * DAY, 3 * DAY + HOUR, 4 * DAY])).toEqual([0, 1, 0, 0, 1]);
  expect((await mailbox.take(drop.email)).subject).toContain("Traffic drop");
});

test("a site's sales are those that named it, by its own days, and only members see them", async () => {
  const site = await siteUnderTest({ timezone: "Asia/Tokyo" });
  const sell = (amount_cents, occurred_at, site_id = site.domain) =>
    site.api.post("/api/v1/events", { event_type: "sale", amount_cents, occurred_at, site_id });
  await sell(1, "2024-03-04T23:59:59.999+09:00");
  await sell(10, "2024-03-05T00:00:00+09:00");
  await sell(100, "2024-03-05T23:59:59.999+09:00");
  await sell(1000, "2024-03-05T12:00:00+09:00", (await site.tenant.addSite()).domain);
  await sell(10_000, "2024-03-05T12:00:00+09:00", null);

  const { askAsMember, askAsGuest } = findQuestion("sales");
  const revenueIn = async (period) =>
    (await askAsMember(site.tenant.caller, site.domain, period)).total.revenue[0].amount_cents;
  expect(await revenueIn({ date_range: "day", date: "2024-03-05" })).toBe(110);
  expect(await revenueIn({ date_range: "all" })).toBe(111);
  const stranger = (await siteUnderTest()).tenant.caller;
  await expect(askAsMember(stranger, site.domain, { date_range: "all" })).rejects.toMatchObject({ code: "not_found" });
  await expect(askAsGuest()).rejects.toMatchObject({ code: "not_found" });
});
