import { afterAll, describe, expect, test, vi } from "vitest";
import { expireRows } from "@/lib/deletions/cross-tenant/expire-rows";
import { findTrackedSite } from "@/lib/ingest/cross-tenant/find-tracked-site";
import { ago, DAY, HOUR } from "@/lib/platform/durations";
import { domainProof } from "@/lib/platform/network/dns";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { queryOwnedRows } from "@/lib/platform/stores/tenant-clickhouse";
import { updateSite } from "@/lib/sites/update-site";
import { serveDns } from "../../support/dns";
import { useGatehouse } from "../../support/gatehouse";
import { siteUnderTest } from "../../support/stats";
import { auditEntries, createTenant, expectAudited } from "../../support/tenants";

const dns = await serveDns();
useGatehouse({ settings: { DNS_SERVERS: dns.address } });
afterAll(dns.close);

const daysAgo = (days, fields) => ({ timestamp: ago(days * DAY).toISOString(), ...fields });
const storedRows = ({ owner }) =>
  Promise.all(
    ["events", "visits"].map(
      async (table) => (await queryOwnedRows(owner, `SELECT 1 FROM ${table} WHERE site_id = {owner:UUID}`)).length,
    ),
  );

test("sites page in both directions, newest first", async () => {
  const { api, addSite } = await createTenant();
  for (const domain of ["a.example", "b.example", "c.example"]) await addSite({ domain });
  const list = async (search) => (await api.get(`/api/v1/sites?limit=2&${search}`)).body;
  const first = await list("");
  expect(first).toMatchObject({
    sites: [{ domain: "c.example" }, { domain: "b.example" }],
    meta: { before: null, limit: 2 },
  });
  const second = await list(`after=${first.meta.after}`);
  expect(second).toMatchObject({ sites: [{ domain: "a.example" }], meta: { after: null } });
  expect(await list(`before=${second.meta.before}`)).toEqual(first);
});

test("goals and shared links are found or created, from JSON or a form", async () => {
  const { api, domain, addGoal } = await siteUnderTest();
  const form = (fields) => new URLSearchParams({ site_id: domain, ...fields });
  const put = (fields) => api.put("/api/v1/sites/goals", form(fields));
  const made = await Promise.all([1, 2, 3].map(() => put({ goal_type: "page", page_path: "blog/*" })));
  const goal = made[0].body;
  expect(goal).toMatchObject({ domain, display_name: "Visit /blog/*", event_name: null, custom_props: {} });
  expect(made.map(({ body }) => body.id)).toEqual(Array(3).fill(goal.id));

  await addGoal({ event_name: "Buy", currency: "EUR" });
  for (const wrong of [{}, { event_name: "Buy", currency: "USD" }, { event_name: "Other", display_name: "Buy" }]) {
    expect(await put({ goal_type: "event", ...wrong })).toMatchObject({
      status: 400,
      body: { error: expect.any(String) },
    });
  }
  const remove = () => api.delete(`/api/v1/sites/goals/${goal.id}`, form());
  expect([(await remove()).body, (await remove()).status]).toEqual([{ deleted: true }, 404]);
  expect((await api.get(`/api/v1/sites/goals?site_id=${domain}`)).body.goals).toMatchObject([{ event_name: "Buy" }]);

  const share = async () => (await api.put("/api/v1/sites/shared-links", form({ name: "Board" }))).body;
  const link = await share();
  expect(link).toEqual({ name: "Board", url: expect.stringContaining(`/share/${domain}?auth=`) });
  expect(await share()).toEqual(link);
});

describe("domains", () => {
  test("a renamed site keeps its history, and answers to its old name for 72 hours", async () => {
    const site = await siteUnderTest();
    await site.send();
    const renamed = await site.api.put(site.path, { domain: `new-${site.domain}`, timezone: "Asia/Tokyo" });
    expect(renamed.body).toMatchObject({ domain: `new-${site.domain}`, timezone: "Asia/Tokyo" });
    await site.send({ d: `${site.domain},new-${site.domain}` });
    expect(await site.rows(["visitors", "pageviews"])).toEqual([[1, 2]]);

    await crossTenantDatabase().site.update({
      where: { id: site.owner.id },
      data: { domainChangedAt: ago(73 * HOUR) },
    });
    await expect.poll(async () => (await site.send()).headers.get("x-plausible-dropped")).toBe("1");
    expect((await site.api.get(site.path)).status).toBe(404);
  });

  test("a domain that was given up passes to another organization only on DNS proof, and without its history", async () => {
    const [former, next] = [await siteUnderTest(), await createTenant()];
    const { domain } = former;
    await former.backfill([daysAgo(1)]);
    const add = () => next.api.post("/api/v1/sites", { domain });
    const proof = domainProof(next.id, domain);
    expect((await add()).body.error).toMatch(/already registered/);

    await former.api.put(former.path, { domain: `new-${domain}` });
    expect(await add()).toMatchObject({ status: 400, body: { error: expect.stringContaining(proof.value) } });
    dns.set("TXT", proof.name, [proof.value]);
    expect((await add()).body).toMatchObject({ domain, first_event_at: null });
    expect((await former.api.get(former.path)).status).toBe(404);
  });

  test("a script id stays with the organization that adopted it", async () => {
    const [first, second] = [await siteUnderTest(), await siteUnderTest()];
    await first.api.put(first.path, { script_id: "pa-abcdefgh123" });
    await first.api.put(first.path, { script_id: null });
    expect((await second.api.put(second.path, { script_id: "pa-abcdefgh123" })).status).toBe(400);
  });
});

describe("deleting data touches no other site", () => {
  async function withNeighbour(events, work) {
    const [site, neighbour] = [await siteUnderTest(), await siteUnderTest()];
    await Promise.all([site.backfill(events), neighbour.backfill(events)]);
    const before = await storedRows(neighbour);
    await work(site);
    expect(await storedRows(neighbour)).toEqual(before);
  }

  test("a reset forgets everything, the open visit too, and counting goes on", () =>
    withNeighbour([daysAgo(3)], async (site) => {
      await site.send();
      await site.rows(["visits"]);
      await site.send();
      expect((await site.api.post(`${site.path}/reset`)).status).toBe(200);
      await site.send();
      expect(
        await site.rows(["pageviews", "views_per_visit"], [], { date_range: ["2000-01-01", "2099-01-01"] }),
      ).toEqual([[1, 1]]);
    }));

  test("deleting a site removes its rows", () =>
    withNeighbour([daysAgo(3)], async (site) => {
      expect((await site.api.delete(site.path)).body).toEqual({ deleted: true });
      await expect.poll(() => storedRows(site)).toEqual([0, 0]);
    }));

  test("retention removes what is older, and takes an admin to set", () =>
    withNeighbour([daysAgo(40), daysAgo(20)], async (site) => {
      const { caller } = await site.tenant.addMember("member");
      await expect(updateSite(caller, { site_id: site.domain, retention_days: 1 })).rejects.toMatchObject({
        code: "forbidden",
      });
      await site.api.put(site.path, { retention_days: 30 });
      await expireRows();
      expect(await storedRows(site)).toEqual([1, 1]);
    }));

  const leak = { pathname: "/reset/secret" };
  const history = [
    { timestamp: "2024-01-31T23:55:00Z", ...leak },
    { timestamp: "2024-02-01T00:05:00Z", pathname: "/home", source: "ignored" },
    { timestamp: "2024-02-01T10:00:00Z", visitor: "b", ...leak },
    { timestamp: "2024-02-01T10:01:00Z", visitor: "b", name: "engagement", pathname: "/other", scroll_depth: 5 },
    { timestamp: "2024-02-01T11:00:00Z", visitor: "c" },
  ];

  test("erasing removes the matching events and corrects their visits", () =>
    withNeighbour(history, async (site) => {
      await site.send({ u: `https://${site.domain}${leak.pathname}` });
      await site.rows(["visits"]);
      const erase = (rest) =>
        site.api.post(`${site.path}/erase`, {
          date_range: "all",
          filters: [["contains", "event:page", ["secret"]]],
          ...rest,
        });
      expect((await erase({ dry_run: true })).body).toEqual({ events: 3, visits: 3, erased: false });
      expect((await erase({ filters: [] })).status).toBe(422);
      expect((await erase()).body).toEqual({ events: 3, visits: 3, erased: true });

      await expect.poll(() => storedRows(site)).toEqual([2, 2]);
      await site.send();
      expect(await site.rows(["visits", "bounce_rate", "visit_duration"], ["visit:entry_page"])).toEqual([
        ["/", 2, 100, 0],
        ["/home", 1, 100, 0],
      ]);
      const [entry] = await auditEntries(site.tenant.id, "site.erase_events");
      expect(JSON.stringify(entry.metadata)).not.toContain("secret");
    }));
});

test("a site's name may have a path, and it is then a site apart from its host", async () => {
  const whole = await siteUnderTest();
  const domain = `${whole.domain}/blog`;
  expect((await whole.api.post("/api/v1/sites", { domain: `https://www.${domain}/` })).body).toMatchObject({ domain });
  await whole.send({ d: domain, u: `https://${domain}/post` });
  expect(await whole.rows(["pageviews"], [], { site_id: domain })).toEqual([[1]]);
  expect(await whole.rows(["pageviews"])).toEqual([[0]]);

  const path = `/api/v1/sites/${encodeURIComponent(domain)}`;
  expect((await whole.api.put(`${path}/identity`, { mode: "always", linked_domains: [domain] })).status).toBe(422);
  await whole.api.put(`${path}/identity`, { mode: "always" });
  await expect.poll(async () => (await whole.api.get(`/js/identity/${domain}.js`)).status).toBe(200);

  const routes = `${path}/shield/routes`;
  const preview = JSON.stringify((await whole.api.put(routes, { routes: ["/"], dry_run: true })).body);
  expect([preview.includes("/blog/post"), preview.includes(domain)]).toEqual([true, false]);
  for (const odd of [`${domain}/../x`, `${domain}?a`, `${domain}//x`, "/js/pa-1"])
    expect((await whole.api.post("/api/v1/sites", { domain: odd })).status).toBe(400);
});

test("an edited goal matches anew under its old id, and cannot come to double another", async () => {
  const site = await siteUnderTest();
  const goal = await site.addGoal({ event_name: "Pay", currency: "EUR", custom_props: { plan: "pro" } });
  await site.addGoal({ event_name: "Taken", currency: "EUR" });
  await site.send({ n: "Other" });
  const edit = (changes) => site.api.patch(`${site.path}/goals/${goal.id}`, changes);

  expect((await edit({ event_name: "Paid", custom_props: null, currency: "USD" })).body).toMatchObject({
    id: goal.id,
    display_name: "Pay",
    currency: "EUR",
  });
  await expectAudited(site.tenant.id, "goal.update", {
    metadata: { before: { event_name: "Pay" }, after: { event_name: "Paid" } },
  });
  await vi.waitUntil(async () => (await findTrackedSite(site.domain)).revenueCurrencies.has("Paid"));
  await site.send({ n: "Paid", revenue: { amount: 5, currency: "EUR" } });
  expect(await site.rows(["events", "total_revenue"], ["event:goal"])).toMatchObject([["Pay", 1, { value: 5 }]]);

  const refused = [{ event_name: "Taken" }, { display_name: "Taken" }, { scroll_threshold: 5 }, { event_name: null }];
  expect(await Promise.all(refused.map(async (changes) => (await edit(changes)).status))).toEqual([409, 409, 422, 422]);
});
