import { afterAll, beforeEach, expect, test } from "vitest";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { createBan } from "@/lib/shield/bans/create-ban";
import { syncZone } from "@/lib/shield/edge/sync-zone";
import { BANNABLE, logLine, scanBy } from "../../support/access-log";
import { serveCloudflare } from "../../support/cloudflare";
import { useGatehouse } from "../../support/gatehouse";
import { createTenant } from "../../support/tenants";

// No worker: these tests run each sync themselves. The browser test of the shield covers the job.
const cloudflare = await serveCloudflare();
afterAll(cloudflare.close);
useGatehouse({
  worker: false,
  settings: { ...BANNABLE, CLOUDFLARE_BASE_URL: cloudflare.url, CLOUDFLARE_API_KEY: "the operator's own" },
});

const WHO = "203.0.113.7";
const MANY = Array.from({ length: 500 }, (_, n) => `198.18.${100 + (n >> 7)}.${100 + (n & 127)}`);
let tenant;
let domain;
let zone;
beforeEach(async () => {
  tenant = await createTenant();
  ({ domain } = await tenant.addSite());
  zone = cloudflare.addZone();
});

const at = (path, site = domain) => `/api/v1/sites/${site}${path}`;
const connect = (fields, site) =>
  tenant.api.put(at("/shield/cloudflare", site), {
    zone_id: zone.id,
    api_token: zone.token,
    account_id: zone.accountId,
    ...fields,
  });
const ban = (address, fields) => createBan(tenant.caller, { domain, address, ...fields });
const edge = (address, more) => zone.decide({ host: domain, address, ...more });
const ours = () => ({ where: { organizationId: tenant.id } });
const statusOf = async ({ id }) => (await tenant.api.get(at(`/bans/${id}`))).body;
const countsByState = async () =>
  Object.fromEntries(
    (await crossTenantDatabase().ban.groupBy({ ...ours(), by: "enforcement", _count: true })).map((row) => [
      row.enforcement,
      row._count,
    ]),
  );

async function sync({ skipBackoff } = {}) {
  if (skipBackoff) await crossTenantDatabase().zone.updateMany({ ...ours(), data: { retryAt: null } });
  await syncZone(tenant.transact, (await crossTenantDatabase().zone.findFirstOrThrow(ours())).id);
}

test("a token is checked on entry without storing a rule, and is kept encrypted", async () => {
  expect((await connect({ api_token: "wrong" })).body.error.message).toBe("Cloudflare: Authentication error");
  expect((await connect()).status).toBe(204);
  await sync();
  expect(zone.writes).toEqual([]);
  expect(JSON.stringify(await crossTenantDatabase().zone.findMany())).not.toContain(zone.token);
});

test("sites share one rule for each action, the owner's rules survive, and disconnecting removes ours", async () => {
  const owners = zone.addOwnersRule('http.request.uri.path eq "/private"');
  const other = (await tenant.addSite()).domain;
  await Promise.all([connect(), connect({}, other)]);
  const challenged = await ban(WHO);
  await ban("2001:db8:1:2::9", { action: "block" });
  await ban("198.18.0.1", { domain: other });
  expect((await statusOf(challenged)).status).toBe("pending");
  await Promise.all([sync(), sync(), sync()]);

  expect([
    edge(WHO),
    edge("2001:db8:1:2::ffff", { host: `www.${domain}` }),
    edge("198.18.0.1", { host: other }),
  ]).toEqual(["managed_challenge", "block", "managed_challenge"]);
  expect([edge(WHO, { host: other }), edge(WHO, { isBot: true }), edge("203.0.113.8")]).toEqual([
    "pass",
    "pass",
    "pass",
  ]);
  expect([(await statusOf(challenged)).status, zone.rules.length, zone.writes.length]).toEqual(["in_force", 3, 2]);
  await sync();
  expect(zone.writes).toHaveLength(2);

  await crossTenantDatabase().ban.update({ where: { id: challenged.id }, data: { expiresAt: new Date() } });
  await sync();
  expect(edge(WHO)).toBe("pass");

  await tenant.api.delete(at("/shield/cloudflare"));
  await tenant.api.delete(`/api/v1/sites/${other}`);
  await sync();
  expect([zone.rules, await crossTenantDatabase().zone.count(ours())]).toEqual([[owners], 0]);
});

test("drift is repaired, but a rule that the owner switched off stays off and is reported", async () => {
  await connect();
  const banned = await ban(WHO);
  await sync();
  Object.assign(zone.rules[0], { ref: "lost", expression: 'http.host eq "x"' });
  await sync();
  expect([edge(WHO), zone.rules.length]).toEqual(["managed_challenge", 1]);

  zone.rules[0].enabled = false;
  await ban("203.0.113.8");
  await sync();
  expect([edge(WHO), await statusOf(banned)]).toMatchObject([
    "pass",
    { status: "not_enforced", status_detail: expect.stringContaining("switched off") },
  ]);
});

test("500 simultaneous bans become one job and one list write, and none is lost", async () => {
  await connect({ method: "list" });
  const jobs = () => crossTenantDatabase().outboxJob.count({ where: { organizationId: tenant.id, name: "ban-ip" } });
  // In waves, since on a busy machine the last of 500 would wait past the deadline for the tenant's share.
  for (let first = 0; first < MANY.length; first += 50) {
    await Promise.all(MANY.slice(first, first + 50).map((address) => ban(address)));
  }
  expect(await jobs()).toBe(1);
  await sync();
  await sync();
  expect(MANY.filter((address) => edge(address) === "pass")).toEqual([]);
  expect([await countsByState(), zone.writes]).toEqual([
    { in_force: 500 },
    ["POST rules/lists", "PUT rules/lists/:id/items", "POST rulesets"],
  ]);

  await connect({ method: "inline" });
  await sync();
  expect(zone.lists).toEqual([]);
});

test("a list takes only the room that the account's other lists leave", async () => {
  zone.maxLists = 10;
  zone.lists.push({ id: "0".repeat(32), name: "the_owners", items: Array(9998).fill("192.0.2.1") });
  await connect({ method: "list" });
  for (const address of MANY.slice(0, 3)) await ban(address);
  await sync();
  expect(await countsByState()).toEqual({ in_force: 2, not_enforced: 1 });
});

test("when the inline set is full, manual bans come first and the rest are truthfully not enforced", async () => {
  await connect();
  await tenant.api.patch(at("/shield"), { mode: "enforce" });
  await ban(WHO);
  await tenant.api.post(at("/logs"), MANY.map((address) => scanBy(address)).join("\n"));
  await sync();
  const stopped = MANY.filter((address) => edge(address) !== "pass").length;
  expect([edge(WHO), stopped > 200]).toEqual(["managed_challenge", true]);
  expect(await countsByState()).toEqual({ in_force: stopped + 1, not_enforced: 500 - stopped });
});

test("an outage heals, and a 429 is waited out", async () => {
  await connect();
  const banned = await ban(WHO);
  zone.outage = [503, 10000, "Service unavailable"];
  await sync();
  expect(await statusOf(banned)).toMatchObject({ status: "failed", status_detail: "Cloudflare: Service unavailable" });

  zone.outage = [429, 971, "Please wait"];
  await sync({ skipBackoff: true });
  zone.outage = null;
  await sync();
  expect([edge(WHO), (await statusOf(banned)).status]).toEqual(["pass", "pending"]);
  expect((await crossTenantDatabase().zone.findFirst(ours())).retryAt - Date.now()).toBeGreaterThan(240_000);

  await sync({ skipBackoff: true });
  expect([edge(WHO), (await statusOf(banned)).status]).toEqual(["managed_challenge", "in_force"]);
});

test("full quotas are shown in Cloudflare's words", async () => {
  zone.lists.push({ id: "0".repeat(32), name: "owners", items: [] });
  for (const n of [1, 2, 3, 4]) zone.addOwnersRule(`http.host eq "${n}"`);
  await connect({ method: "list" });
  const [blocked, challenged] = [await ban(WHO, { action: "block" }), await ban("203.0.113.8")];
  await sync();
  expect([await statusOf(blocked), await statusOf(challenged)]).toMatchObject([
    { status: "in_force" },
    { status: "failed", status_detail: expect.stringContaining("6 out of 5") },
  ]);
});

test("IP Access rules are added and removed one by one, and the owner's are left", async () => {
  zone.accessRules.push({
    id: "0".repeat(32),
    notes: "office",
    mode: "whitelist",
    configuration: { target: "ip", value: "203.0.113.8" },
  });
  await connect({ method: "access_rules" });
  const banned = [await ban(WHO), await ban("203.0.113.8"), await ban("198.18.0.0/20")];
  await sync();
  expect([edge(WHO), ...(await Promise.all(banned.map(statusOf))).map(({ status }) => status)]).toEqual([
    "managed_challenge",
    "in_force",
    "failed",
    "not_enforced",
  ]);
  await tenant.api.delete(at(`/bans/${banned[0].id}`));
  await sync();
  expect(zone.accessRules).toMatchObject([{ notes: "office" }]);
});

test("the route rule is previewed against good traffic, blocks only other paths of this site, and is pushed only when changed", async () => {
  await connect();
  await tenant.api.post(
    at("/logs"),
    ["/x", "/caf%c3%a9", "/old-feed"].map((path) => logLine(WHO, path, { status: 200 })).join("\n"),
  );
  const push = async (fields) =>
    (await tenant.api.put(at("/shield/routes"), { routes: ["/x/[id]", "/café", '/a") or ("'], ...fields })).body;
  expect(await push({ dry_run: true })).toMatchObject({ pushed: false, would_block: [{ path: "/old-feed" }] });
  expect([
    (await push()).error.code,
    (await push({ routes: ["/[...all]"] })).error.code,
    (await push({ routes: [] })).error.code,
  ]).toEqual(["conflict", "invalid", "invalid"]);

  await push({ force: true });
  await sync();
  const passes = (path) => edge(WHO, { path }) === "pass";
  expect(
    ["/", "/x", "/x/1", "/caf%C3%A9/", "/.well-known/acme-challenge/t", "/xmlrpc.php", "/old-feed"].filter(
      (path) => !passes(path),
    ),
  ).toEqual(["/xmlrpc.php", "/old-feed"]);
  expect(edge(WHO, { host: "elsewhere.example", path: "/xmlrpc.php" })).toBe("pass");

  expect(await push()).toMatchObject({ changed: false, pushed: false });
  await sync();
  expect(zone.writes).toHaveLength(1);
  await push({ force: true });
  await sync();
  expect(zone.writes).toHaveLength(2);
});

test("a ban is lifted only once Cloudflare has let go of it", async () => {
  await connect();
  const banned = await ban(WHO);
  await sync();
  await tenant.api.delete(at(`/bans/${banned.id}`));
  expect((await statusOf(banned)).status).toBe("lifting");
  zone.outage = [403, 10000, "Authentication error"];
  await sync();
  expect([edge(WHO), ...(await tenant.api.get(at("/bans"))).body.data]).toMatchObject([
    "managed_challenge",
    { status: "lift_failed", status_detail: expect.stringContaining("Authentication error") },
  ]);
  zone.outage = null;
  await sync({ skipBackoff: true });
  expect([edge(WHO), (await statusOf(banned)).status, (await tenant.api.get(at("/bans"))).body.data]).toEqual([
    "pass",
    "lifted",
    [],
  ]);
});

test("a ban for all sites goes into the zone of another site, and out again", async () => {
  const other = (await tenant.addSite()).domain;
  await connect({}, other);
  const banned = await ban(WHO, { all_sites: true });
  await sync();
  expect([edge(WHO, { host: other }), ...(await tenant.api.get(at("/bans", other))).body.data]).toMatchObject([
    "managed_challenge",
    { status: "in_force" },
  ]);
  await tenant.api.delete(at(`/bans/${banned.id}`));
  await sync();
  expect([edge(WHO, { host: other }), (await statusOf(banned)).status]).toEqual(["pass", "lifted"]);
});
