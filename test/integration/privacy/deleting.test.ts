import { mkdtempSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { expireRows } from "@/lib/deletions/cross-tenant/expire-rows";
import { purgeHiddenRows } from "@/lib/deletions/cross-tenant/purge-hidden-rows";
import { eventsTopic } from "@/lib/ingest/cross-tenant/events-topic";
import { clicksTopic } from "@/lib/links/cross-tenant/clicks-topic";
import { backUp } from "@/lib/operator/cross-tenant/backup";
import { ago, DAY } from "@/lib/platform/durations";
import { drainInbox } from "@/lib/platform/inbox/drain-inbox";
import { insertOnce, queryAllTenants } from "@/lib/platform/stores/clickhouse";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { POSTGRES_TABLES } from "@/lib/privacy/postgres-tables";
import { sweepShield } from "@/lib/shield/cross-tenant/sweeps";
import { identitiesTopic } from "@/lib/visitors/cross-tenant/identities-topic";
import { expireTouches } from "@/lib/visitors/cross-tenant/remove-touches";
import { handlers as siteHandlers } from "@/workers/sites";
import { BANNABLE } from "../../support/access-log";
import { useGatehouse } from "../../support/gatehouse";
import { addLink, clickOn } from "../../support/links";
import { siteUnderTest } from "../../support/stats";
import { auditEntries, createTenant } from "../../support/tenants";

// No worker runs, so what is hidden stays stored until a test removes it.
useGatehouse({ worker: false, settings: BANNABLE });

const drain = () => drainInbox([identitiesTopic, eventsTopic, clicksTopic]);
const daysAgo = (days, fields) => ({ timestamp: ago(days * DAY).toISOString(), ...fields });
const pages = async (site) => (await site.rows(["pageviews"], ["event:page"])).map(([page]) => page).sort();
const stored = async ({ owner }) =>
  (await queryAllTenants(`SELECT pathname FROM events WHERE site_id = '${owner.id}' ORDER BY 1`)).map(
    ({ pathname }) => pathname,
  );
const mutationCounts = () =>
  queryAllTenants(
    "SELECT replaceOne(table, '_local', '') AS table, count() AS count FROM system.mutations WHERE command LIKE '%DELETE%' AND database = currentDatabase() GROUP BY 1 ORDER BY 1",
  );
const runPurgeJob = ({ owner }) =>
  siteHandlers[0].process({
    opts: {},
    data: { organizationId: owner.organizationId, actorId: null, payload: { siteId: owner.id } },
  });

async function browse(site, name, pathname = `/${name}`) {
  const body = {
    u: `https://${site.domain}${pathname}`,
    event_id: crypto.randomUUID(),
    gh: { browser: name.padEnd(16, "0"), gclid: "ad-click" },
  };
  await site.send(body, { "x-forwarded-for": `198.51.100.${name.charCodeAt(0)}` });
  await drain();
}

async function siteWithIdentity() {
  const site = await siteUnderTest();
  await site.api.put(`${site.path}/identity`, { mode: "always" });
  return site;
}

function everythingIn(folder) {
  const files = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".gz"));
  return files.map((name) => gunzipSync(readFileSync(path.join(folder, name)))).join("");
}

test("every kind of deletion shows at once, stays out of a backup, and is later removed with one mutation a table", async () => {
  const [reset, erased, rewoven, bystander] = await Promise.all([1, 2, 3, 4].map(() => siteUnderTest()));
  const forgetting = await siteWithIdentity();
  await bystander.backfill([daysAgo(3, { pathname: "/stays" })]);

  await reset.backfill([daysAgo(3, { pathname: "/secret-reset" })]);
  await reset.api.post(`${reset.path}/reset`);
  await reset.backfill([daysAgo(3, { pathname: "/after" })]);

  await erased.backfill([daysAgo(3, { pathname: "/secret-erased" }), daysAgo(2.999, { pathname: "/kept" })]);
  const filters = [["is", "event:page", ["/secret-erased"]]];
  await erased.api.post(`${erased.path}/erase`, { date_range: "all", filters });

  await rewoven.backfill([daysAgo(3, { pathname: "/second", source: "Later" })]);
  await rewoven.backfill([daysAgo(3.001, { pathname: "/first", source: "Earlier" })]);

  await browse(forgetting, "secret-forgotten");
  const [{ id }] = (await forgetting.api.get("/api/v1/visitors")).body.data;
  await forgetting.api.delete(`/api/v1/visitors/${id}`);

  const sites = [reset, erased, rewoven, forgetting, bystander];
  const remaining = [["/after"], ["/kept"], ["/first", "/second"], [], ["/stays"]];
  expect(await Promise.all(sites.map(pages))).toEqual(remaining);
  expect(await rewoven.rows(["visits", "pageviews"], ["visit:source"])).toEqual([["Earlier", 1, 2]]);
  expect([await stored(reset), await mutationCounts()]).toEqual([["/after", "/secret-reset"], []]);

  const folder = mkdtempSync(path.join(process.env.DATA_DIR, "backup-"));
  await backUp(folder, undefined);
  const [{ value: salt }] = await crossTenantDatabase().dailySalt.findMany();
  expect(everythingIn(folder)).toContain("/stays");
  expect(everythingIn(folder)).not.toContain("/secret-");
  expect(everythingIn(folder)).not.toContain(salt);

  await purgeHiddenRows();
  expect(await Promise.all(sites.map(stored))).toEqual(remaining);
  expect(await Promise.all(sites.map(pages))).toEqual(remaining);
  expect(await mutationCounts()).toEqual(["events", "hidden_visits", "visits"].map((table) => ({ table, count: 1 })));
  expect(await crossTenantDatabase().pendingDeletion.count()).toBe(0);
});

test("a retention period shows at once, for events and for clicks, which are kept for ever by default", async () => {
  const site = await siteUnderTest();
  await site.backfill([daysAgo(40, { pathname: "/old" }), daysAgo(20, { pathname: "/recent" })]);
  const link = await addLink(site.tenant);
  await clickOn(link);
  await drain();
  const old = {
    organization_id: site.tenant.id,
    link_id: link.id,
    click_id: "old",
    timestamp: String(Math.floor(ago(40 * DAY) / 1000)),
  };
  await insertOnce("clicks", JSON.stringify(old), "old click");
  const clicks = async () => (await site.api.get("/api/v1/links")).body.data[0].total_clicks;
  await expireRows();
  expect([await clicks(), (await site.api.get("/api/v1/click-retention")).body]).toEqual([2, { days: null }]);

  await site.api.put(site.path, { retention_days: 30 });
  await site.api.put("/api/v1/click-retention", { days: 30 });
  expect([await pages(site), await clicks()]).toEqual([["/recent"], 1]);
  await expireRows();
  expect(await stored(site)).toEqual(["/recent"]);
  expect(await queryAllTenants(`SELECT count() AS count FROM clicks WHERE link_id = '${link.id}'`)).toEqual([
    { count: 1 },
  ]);
});

const WAYS_TO_LOSE_TRAFFIC = {
  async reset(site) {
    await site.api.post(`${site.path}/reset`);
    await runPurgeJob(site);
  },
  async deletion(site) {
    await site.api.delete(site.path);
    await runPurgeJob(site);
  },
  async retention(site) {
    await site.api.put(site.path, { retention_days: 30 });
    await crossTenantDatabase().touch.updateMany({
      where: { siteId: site.owner.id },
      data: { occurredAt: ago(40 * DAY) },
    });
    await expireTouches();
  },
  async "reset after an upgrade"(site) {
    await crossTenantDatabase().touch.updateMany({
      where: { organizationId: site.tenant.id },
      data: { siteId: null, lacksSite: true },
    });
    await WAYS_TO_LOSE_TRAFFIC.reset(site);
  },
};

test.each(Object.keys(WAYS_TO_LOSE_TRAFFIC))(
  "a site's %s takes its anonymous visitors, and leaves customers and other sites",
  async (way) => {
    const site = await siteWithIdentity();
    const { domain } = await site.tenant.addSite();
    await site.api.put(`/api/v1/sites/${domain}/identity`, { mode: "always" });
    await browse(site, "anonymous");
    await browse(site, "customer");
    await browse({ domain, send: (body, headers) => site.send({ ...body, d: domain }, headers) }, "elsewhere");
    const sale = {
      event_type: "sale",
      amount_cents: 500,
      person_external_id: "c1",
      anonymous_id: "customer".padEnd(16, "0"),
    };
    await site.api.post("/api/v1/events", sale);

    await WAYS_TO_LOSE_TRAFFIC[way](site);
    const people = await crossTenantDatabase().visitor.findMany({
      where: { organizationId: site.tenant.id },
      include: { identifiers: true, touches: true, events: true },
      orderBy: { id: "asc" },
    });
    expect(people).toMatchObject([
      { externalId: "c1", identifiers: [{ kind: "external_id" }], touches: [], events: [{ amount: 500n }] },
      { adSignals: { gclid: "ad-click" }, identifiers: [{ value: "elsewhere0000000" }], touches: [{}] },
    ]);
    expect(people[0].adSignals).toEqual({});
  },
);

test("a reset empties every table of the site that declares so", async () => {
  const site = await siteWithIdentity();
  await browse(site, "anonymous");
  await site.api.post(`${site.path}/exports`, { kind: "events" });
  const declared = Object.keys(POSTGRES_TABLES).filter(
    (name) => POSTGRES_TABLES[name].owner === "site" && POSTGRES_TABLES[name].reset,
  );
  async function filled() {
    const rowsIn = (name) =>
      crossTenantDatabase().$queryRawUnsafe(`SELECT 1 FROM "${name}" WHERE "siteId" = '${site.owner.id}'`);
    const rows = await Promise.all(declared.map(rowsIn));
    return declared.filter((_, index) => rows[index].length > 0);
  }
  expect(await filled()).toEqual(expect.arrayContaining(["OpenVisit", "EventClaim", "Export", "Touch"]));
  await WAYS_TO_LOSE_TRAFFIC.reset(site);
  expect(await filled()).toEqual([]);
});

test("a banned address leaves the audit log with its ban, and the log still verifies", async () => {
  const tenant = await createTenant();
  const bans = `/api/v1/sites/${(await tenant.addSite()).domain}/bans`;
  const old = (await tenant.api.post(bans, { address: "203.0.113.7" })).body;
  await tenant.api.post(bans, { address: "203.0.113.8" });
  await crossTenantDatabase().ban.update({ where: { id: old.id }, data: { expiresAt: ago(91 * DAY) } });
  await sweepShield();
  expect((await auditEntries(tenant.id, "ban.create")).map(({ targetLabel }) => targetLabel)).toEqual([
    null,
    "203.0.113.8",
  ]);
  expect((await tenant.api.get("/api/v1/audit-events/verify")).body).toMatchObject({ valid: true });
});
