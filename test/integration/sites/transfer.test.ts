import { beforeEach, expect, test } from "vitest";
import { findTrackedSite } from "@/lib/ingest/cross-tenant/find-tracked-site";
import { enterOrganization } from "@/lib/organizations/enter-organization";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { listSubscriptions, subscribe } from "@/lib/reports/manage-subscriptions";
import { acceptTransfer, offerTransfer } from "@/lib/transfers/manage-transfers";
import { refusal, successes } from "../../support/accounts";
import { useGatehouse } from "../../support/gatehouse";
import { addGuest } from "../../support/guests";
import { client } from "../../support/http";
import { createTenant, expectAudited } from "../../support/tenants";

useGatehouse({ worker: false });

let from;
let to;
let site;
beforeEach(async () => {
  [from, to] = [await createTenant(), await createTenant()];
  site = await from.addSite();
});

const offer = (organization = to.slug, api = from.api) =>
  api.post("/api/v1/site-transfers", { domain: site.domain, organization });
const accept = ({ id }, { api } = to) => api.post(`/api/v1/site-transfers/${id}/accept`);

test("a site moves with its history and settings, leaves behind what is the sender's, and both logs say so", async () => {
  const { domain } = site;
  const event = { timestamp: "2024-01-01T00:00:00Z", visitor: "a", name: "pageview", hostname: "h", pathname: "/" };
  await from.api.post(`/api/v1/sites/${domain}/backfill`, JSON.stringify(event), {
    "content-type": "application/x-ndjson",
  });
  await from.api.put("/api/v1/sites/goals", { site_id: domain, goal_type: "event", event_name: "Signup" });
  for (const email of [from.user.email, "board@example.com"])
    await subscribe(from.caller, { domain, kind: "weekly", email });
  const guest = await addGuest(from, site, "editor");
  const siteKey = client(await from.createKey({ siteId: site.id }));
  const zone = await crossTenantDatabase().zone.create({
    data: { organizationId: from.id, cloudflareId: "z", token: "t" },
  });
  await crossTenantDatabase().shield.create({
    data: { organizationId: from.id, siteId: site.id, zoneId: zone.id, mode: "enforce" },
  });
  expect((await findTrackedSite(domain)).organizationId).toBe(from.id);

  const offered = (await offer()).body;
  expect((await to.api.get("/api/v1/site-transfers")).body.data).toEqual([{ ...offered, direction: "incoming" }]);
  expect([(await to.api.get(`/api/v1/sites/${domain}`)).status, (await accept(offered, from)).status]).toEqual([
    404, 404,
  ]);
  expect((await accept(offered)).body).toMatchObject({ id: site.id, domain });

  const query = { site_id: domain, metrics: ["pageviews"], date_range: "all" };
  expect((await to.api.post("/api/v2/query", query)).body.results[0].metrics).toEqual([1]);
  expect((await to.api.get(`/api/v1/sites/goals?site_id=${domain}`)).body.goals).toHaveLength(1);
  expect((await listSubscriptions(to.caller, { domain })).data).toMatchObject([{ email: "board@example.com" }]);
  expect(await to.transact(({ db }) => db.shield.findMany())).toMatchObject([{ mode: "enforce", zoneId: null }]);
  expect(await from.transact(({ db }) => db.zone.findMany())).toMatchObject([{ pendingChanges: 1 }]);
  expect([
    (await from.api.get(`/api/v1/sites/${domain}`)).status,
    (await siteKey.get(`/api/v1/sites/${domain}`)).status,
  ]).toEqual([404, 401]);
  for (const { slug } of [from, to]) expect(await enterOrganization(guest.user, slug)).toBeNull();
  await expect.poll(async () => (await findTrackedSite(domain)).organizationId).toBe(to.id);

  const recorded = { targetId: site.id, metadata: { domain, from: from.slug, to: to.slug } };
  await expectAudited(to.id, "site.transfer", { ...recorded, address: "127.0.0.1" });
  await expectAudited(from.id, "site.transfer", { ...recorded, address: null });
  for (const { api } of [from, to]) expect((await api.get("/api/v1/audit-events/verify")).body.valid).toBe(true);

  await to.api.delete(`/api/v1/sites/${domain}`);
  expect((await to.api.post("/api/v1/sites", { domain })).status).toBe(200);
});

test("an offer is answered once, and not after it was declined, has expired, or its sender has lost the right", async () => {
  expect([(await offer("nobody-at-all")).status, (await offer(from.slug)).status]).toEqual([422, 422]);
  expect((await offer(to.slug, client(await from.createKey({ scopes: ["sites:delete"] })))).status).toBe(403);

  const declined = (await offer()).body;
  expect((await offer()).status).toBe(409);
  await to.api.delete(`/api/v1/site-transfers/${declined.id}`);
  await expectAudited(from.id, "site.transfer_decline");
  const expired = (await offer()).body;
  await crossTenantDatabase().siteTransfer.update({ where: { id: expired.id }, data: { expiresAt: new Date() } });
  expect([(await accept(declined)).status, (await accept(expired)).status]).toEqual([404, 404]);

  const admin = await from.addMember("admin");
  const orphaned = await offerTransfer(admin.caller, { domain: site.domain, organization: to.slug });
  await from.api.delete(`/api/v1/members/${admin.user.userId}`);
  expect(await refusal(acceptTransfer(to.caller, orphaned))).toBe("conflict");
  await from.api.delete(`/api/v1/site-transfers/${orphaned.id}`);

  const last = (await offer()).body;
  const running = await crossTenantDatabase().import.create({
    data: { organizationId: from.id, siteId: site.id, source: "umami", kind: "events" },
  });
  expect((await accept(last)).body.error.message).toMatch(/import/);
  await crossTenantDatabase().import.update({ where: { id: running.id }, data: { finishedAt: new Date() } });
  expect(await successes([acceptTransfer(to.caller, last), acceptTransfer(to.caller, last)])).toBe(1);
});

test("every table that names a site either follows it or is dealt with by moveSite", async () => {
  const tables = await crossTenantDatabase().$queryRaw`
    SELECT relname::text AS name,
      EXISTS (SELECT FROM pg_constraint WHERE conrelid = c.oid AND confrelid = '"Site"'::regclass AND confupdtype = 'c') AS follows,
      EXISTS (SELECT FROM pg_constraint WHERE conrelid = c.oid AND contype = 'f' AND confrelid <> '"Organization"'::regclass
        AND confrelid <> '"User"'::regclass AND confrelid <> '"Site"'::regclass AND confrelid NOT IN
          (SELECT attrelid FROM pg_attribute WHERE attname = 'siteId')) AS "isTiedToSender"
    FROM pg_class c WHERE relkind = 'r' AND relnamespace = 'public'::regnamespace
      AND (SELECT count(*) FROM pg_attribute WHERE attrelid = c.oid AND attname IN ('siteId', 'organizationId')) = 2`;
  const special = tables.filter(({ follows, isTiedToSender }) => !follows || isTiedToSender).map(({ name }) => name);
  // People, with their touches and sales, stay with the organization, and so does what it has used.
  expect(special.sort(), "Give the table a foreign key to Site, or handle it in lib/transfers/move-site.ts").toEqual([
    "ApiKey",
    "MonthlyUsage",
    "PendingDeletion",
    "Shield",
    "SiteGuest",
    "Touch",
    "VisitorEvent",
  ]);
});
