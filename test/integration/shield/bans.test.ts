import { createHmac } from "node:crypto";
import { gzipSync } from "node:zlib";
import { afterAll, beforeEach, expect, onTestFinished, test } from "vitest";
import worker from "@/deploy/shield/cloudflare-worker.js";
import { recordAttempt } from "@/lib/accounts/account-unit";
import { signInFailed } from "@/lib/accounts/audit-actions";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { liftInstanceBan, listInstanceBans } from "@/lib/shield/cross-tenant/instance-bans";
import { BANNABLE, logLine, scanBy } from "../../support/access-log";
import { serveDns } from "../../support/dns";
import { useGatehouse } from "../../support/gatehouse";
import { client, serve } from "../../support/http";
import { addLink, clickOn } from "../../support/links";
import { auditEntries, createTenant } from "../../support/tenants";

const dns = await serveDns();
afterAll(dns.close);
let listsFetched = 0;
const crawlerList = await serve((_, response) => {
  listsFetched++;
  const prefixes = [{ ipv4Prefix: "198.18.1.0/28" }, { ipv6Prefix: "2001:db8:c::/64" }, { ipv4Prefix: "0.0.0.0/0" }];
  response.end(JSON.stringify({ prefixes }));
});
afterAll(crawlerList.close);
useGatehouse({
  settings: {
    ...BANNABLE,
    DNS_SERVERS: dns.address,
    CRAWLER_RANGE_URLS: crawlerList.url,
    TRUSTED_PROXIES: "127.0.0.1",
  },
});

const WHO = "203.0.113.7";
const HOUR = 3_600_000;
let tenant;
let site;
let base;
beforeEach(async () => {
  tenant = await createTenant();
  site = await tenant.addSite();
  base = `/api/v1/sites/${site.domain}`;
});

const sendLog = async (log, query = "") => (await tenant.api.post(`${base}/logs${query}`, log)).body;
const bans = async () => (await tenant.api.get(`${base}/bans`)).body.data;
const feed = async (format = "plain") => (await tenant.api.get(`${base}/bans/feed?format=${format}`)).body;
const from = (address) => ({ "x-forwarded-for": address });

async function isDropped(address, domain = site.domain) {
  return (
    await client().post("/api/event", { n: "pageview", d: domain, u: `https://${domain}/` }, from(address))
  ).headers.has("x-plausible-dropped");
}

test("a scanner is first observed; once enforced it leaves this site's analytics and clicks, until lifted", async () => {
  expect(await sendLog(gzipSync(`${scanBy(WHO)}\r\nnot a log line\n\n`))).toMatchObject({
    accepted: 3,
    skipped: 1,
    banned: 1,
  });
  const [ban] = await bans();
  expect(ban).toMatchObject({
    address: WHO,
    status: "observed",
    action: "challenge",
    evidence: [{ request: "GET /.env", status: 404 }, {}, {}],
  });
  expect([await isDropped(WHO), await feed()]).toEqual([false, ""]);

  const overview = async () => (await tenant.api.get(`${base}/shield/overview`)).body;
  expect(await overview()).toMatchObject({ active_bans: 0, observed_bans: 1 });
  await tenant.api.patch(`${base}/shield`, { mode: "enforce" });
  expect(await overview()).toMatchObject({ active_bans: 1, observed_bans: 0 });
  await expect.poll(() => isDropped(WHO)).toBe(true);
  expect([await feed("nginx"), await clickOn(await addLink(tenant, { track_conversions: true }), from(WHO))]).toEqual([
    `deny ${WHO};\n`,
    null,
  ]);
  expect(await isDropped(WHO, (await (await createTenant()).addSite()).domain)).toBe(false);

  await tenant.api.delete(`${base}/bans/${ban.id}`);
  await expect.poll(() => isDropped(WHO)).toBe(false);
  expect((await sendLog(scanBy(WHO, { agent: "changed" }))).banned).toBe(0);
  expect(
    (await auditEntries(tenant.id))
      .filter(({ action }) => action.startsWith("ban."))
      .map(({ action, targetLabel }) => `${action} ${targetLabel}`),
  ).toEqual([`ban.create ${WHO}`, `ban.lift ${WHO}`]);
});

test("evidence adds up across batches, a re-sent batch counts once, and parallel batches ban once", async () => {
  const batch = Array.from({ length: 10 }, () => logLine(WHO, "/.env")).join("\n");
  for (const _ of [1, 2, 3]) expect((await sendLog(batch)).banned).toBe(0);
  expect((await tenant.api.get(`${base}/shield/overview`)).body).toMatchObject({
    probes: 10,
    top_paths: [{ path: "/.env", probes: 10 }],
  });
  await Promise.all(["/a/.env", "/b/.env", "/c/.env", "/d/.env"].map((path) => sendLog(logLine(WHO, path))));
  expect(await bans()).toHaveLength(1);
});

test("old lines ban nobody now, but a dry run says whom they would have, and stores nothing", async () => {
  const log = scanBy(WHO, { time: Date.now() - 48 * HOUR });
  expect((await sendLog(log)).banned).toBe(0);
  expect((await sendLog(Buffer.from(`\ufeff${log}`, "utf16le"), "?dry_run=true")).would_ban).toMatchObject([
    { address: WHO, reason: expect.stringContaining("3 probes") },
  ]);
  expect((await sendLog(log, "?dry_run=true")).visitors_hit).toBeNull();
  expect(await bans()).toEqual([]);
});

test("a ban expires, and the next one is longer", async () => {
  const hoursLeft = async () => Math.round((Date.parse((await bans())[0].expires_at) - Date.now()) / HOUR);
  await sendLog(scanBy(WHO, { time: Date.now() - 40 * 60_000 }));
  expect(await hoursLeft()).toBe(4);
  await crossTenantDatabase().ban.updateMany({ where: { siteId: site.id }, data: { expiresAt: new Date() } });
  await sendLog(scanBy(WHO));
  expect(await hoursLeft()).toBe(16);
});

test("DNS confirms a crawler only if it does so both ways", async () => {
  dns.set("PTR", "1.0.18.198.in-addr.arpa", ["crawl.googlebot.com"]);
  dns.set("A", "crawl.googlebot.com", ["198.18.0.1"]);
  dns.set("PTR", "2.0.18.198.in-addr.arpa", ["crawl.googlebot.com"]);
  dns.set("PTR", "3.0.18.198.in-addr.arpa", ["notgooglebot.com"]);
  dns.set("A", "notgooglebot.com", ["198.18.0.3"]);
  await sendLog([1, 2, 3].map((n) => scanBy(`198.18.0.${n}`, { agent: "Googlebot/2.1" })).join("\n"));
  expect((await bans()).map(({ address }) => address).sort()).toEqual(["198.18.0.2", "198.18.0.3"]);
});

test("a crawler's published addresses confirm it too, and are fetched once", async () => {
  const senders = ["198.18.1.1", "2001:db8:c::1", "198.18.1.16"];
  await sendLog(
    [...senders.map((address) => scanBy(address, { agent: "DuckDuckBot/1.1" })), scanBy("198.18.1.2")].join("\n"),
  );
  expect((await bans()).map(({ address }) => address).sort()).toEqual(["198.18.1.16", "198.18.1.2"]);
  expect(listsFetched).toBe(1);
});

test("overlapping bans end with the last, and the allow-list lifts what it covers", async () => {
  const ban = async (address) => (await tenant.api.post(`${base}/bans`, { address })).body;
  const [single, range] = [await ban(WHO), await ban("203.0.113.9/24")];
  expect([range.address, range.status, (await ban("2001:DB8:1:2::5")).address]).toEqual([
    "203.0.113.0/24",
    "not_enforced",
    "2001:db8:1:2::/64",
  ]);
  await tenant.api.delete(`${base}/bans/${single.id}`);
  await expect.poll(() => isDropped(WHO)).toBe(true);
  await tenant.api.patch(`${base}/shield`, { allow_list: [WHO] });
  expect(await feed()).toBe("2001:db8:1:2::/64\n");
});

test.each(["10.0.0.1", "104.16.0.0/12", "0.0.0.0/0", "::/0", `${WHO}} or true`])(
  "%s cannot be banned by hand",
  async (address) => {
    expect((await tenant.api.post(`${base}/bans`, { address })).status).toBe(422);
  },
);

test("a key limited to one site's shield can do nothing else", async () => {
  const other = await tenant.addSite();
  const api = client(await tenant.createKey({ siteId: site.id, scopes: ["shield:report"] }));
  const statuses = [
    await api.post(`${base}/logs`, "x"),
    await api.post(`/api/v1/sites/${other.domain}/logs`, "x"),
    await api.post(`${base}/bans`, { address: WHO }),
    await client().post(`${base}/logs`, "x"),
  ];
  expect(statuses.map(({ status }) => status)).toEqual([200, 404, 403, 401]);
  expect((await api.post(`${base}/logs`, gzipSync(scanBy(WHO)).subarray(0, 40))).body.error.message).toMatch(/gzip/);
});

test("a signed alert challenges, blocks and lifts; an unsigned one does nothing", async () => {
  const { secret } = (await tenant.api.post(`${base}/shield/alert-secret`)).body;
  function alert(was_user, key = secret) {
    const body = JSON.stringify({ ip: WHO, was_user });
    return client().post(`${base}/alerts`, body, {
      "x-signature": createHmac("sha512", key).update(body).digest("hex"),
    });
  }
  expect((await alert(false, "guess")).status).toBe(401);
  const results = [];
  for (const was_user of [null, null, false, true, false]) results.push((await alert(was_user)).body.result);
  expect(results).toEqual(["challenge", "unchanged", "block", "lifted", "unchanged"]);
  expect(await bans()).toEqual([]);
});

test("Gatehouse shuts out its own probers and password guessers, but still takes their events", async () => {
  const status = async (address) => (await tenant.api.get("/api/v1/links", from(address))).status;
  for (const path of ["/.env", "/wp-login.php", "/phpmyadmin/"]) await client().get(path, from("198.18.9.1"));
  for (let attempt = 0; attempt < 30; attempt++)
    await recordAttempt(null, "password", { address: "198.18.9.2", userAgent: null, requestId: null }, signInFailed);
  await expect
    .poll(async () => [await status("198.18.9.1"), await status("198.18.9.2"), await status("198.18.9.3")])
    .toEqual([403, 403, 200]);
  expect(await isDropped("198.18.9.1")).toBe(false);

  await liftInstanceBan("198.18.9.1");
  await expect.poll(() => status("198.18.9.1")).toBe(200);
  expect(await listInstanceBans()).toMatchObject([
    { address: "198.18.9.2", reason: expect.stringContaining("30 failed sign-ins") },
  ]);
});

test("a ban counts as fetched once a key has read the feed", async () => {
  const ban = async (address) => (await tenant.api.post(`${base}/bans`, { address })).body;
  await ban(WHO);
  await feed();
  await ban("203.0.113.8");
  expect((await bans()).map(({ status }) => status)).toEqual(["not_enforced", "fetched"]);
});

test("what a server refuses because of a ban is no new evidence", async () => {
  await tenant.api.post(`${base}/bans`, { address: WHO });
  await expect.poll(() => isDropped(WHO)).toBe(true);
  await sendLog(scanBy(WHO, { status: 403 }));
  expect((await tenant.api.get(`${base}/shield/overview`)).body.probes).toBe(0);
});

test("a ban for all sites reaches each of the organization's, short of its allow-list", async () => {
  const [sibling, lenient] = [await tenant.addSite(), await tenant.addSite()];
  await tenant.api.patch(`${base}/shield`, { mode: "enforce", ban_all_sites: true });
  await sendLog(scanBy(WHO));
  await expect.poll(() => isDropped(WHO, lenient.domain)).toBe(true);
  await tenant.api.patch(`/api/v1/sites/${lenient.domain}/shield`, { allow_list: ["203.0.113.0/24"] });
  await expect.poll(() => isDropped(WHO, lenient.domain)).toBe(false);
  const feedOf = async ({ domain }) => (await tenant.api.get(`/api/v1/sites/${domain}/bans/feed?format=plain`)).body;
  expect([await feedOf(sibling), await feedOf(lenient)]).toEqual([`${WHO}\n`, ""]);
  expect(await isDropped(WHO, (await (await createTenant()).addSite()).domain)).toBe(false);

  const there = `/api/v1/sites/${sibling.domain}`;
  const confined = client(await tenant.createKey({ siteId: sibling.id, scopes: ["shield:read", "shield:write"] }));
  expect((await tenant.api.get(`${there}/bans`)).body.data).toMatchObject([
    { site: site.domain, evidence: [{}, {}, {}] },
  ]);
  expect((await confined.get(`${there}/bans`)).body.data).toMatchObject([{ address: WHO, site: "*", evidence: [] }]);
  expect([
    (await confined.post(`${there}/bans`, { address: WHO, all_sites: true })).status,
    (await confined.patch(`${there}/shield`, { ban_all_sites: true })).status,
    (await confined.patch(`${there}/shield`, { erase_visits: true })).status,
  ]).toEqual([403, 403, 403]);
});

test("a CrowdSec bouncer gets one decision for an address, and then only what changes", async () => {
  const ask = (path, name = "one") => tenant.api.get(`${base}/crowdsec/v1/decisions${path}`, { "user-agent": name });
  async function changes(query = "", name) {
    const { body } = await ask(`/stream${query}`, name);
    return [
      ...body.new.map(({ type, value }) => `${type} ${value}`),
      ...body.deleted.map(({ value }) => `free ${value}`),
    ];
  }
  const ban = async (address, action) => (await tenant.api.post(`${base}/bans`, { address, action })).body.id;
  const [block, challenge] = [await ban(WHO, "block"), await ban(WHO, "challenge")];
  await ban("2001:db8:1:2::9", "block");
  expect((await ask("?ip=2001:db8:1:2::1")).body).toEqual([
    {
      id: expect.any(Number),
      origin: "gatehouse",
      type: "ban",
      scope: "Range",
      value: "2001:db8:1:2::/64",
      scenario: "gatehouse/manual",
      duration: expect.stringMatching(/^7(19|20)h\d+m\d+s$/),
    },
  ]);
  expect((await ask("?ip=203.0.113.8")).body).toBeNull();
  expect(await changes("?startup=true&scopes=ip")).toEqual([`ban ${WHO}`]);
  expect([await changes(), await changes()]).toEqual([["ban 2001:db8:1:2::/64"], []]);

  await tenant.api.delete(`${base}/bans/${block}`);
  expect(await changes()).toEqual([`captcha ${WHO}`]);
  await crossTenantDatabase().ban.update({ where: { id: challenge }, data: { expiresAt: new Date() } });
  expect([await changes(), await changes("", "moved")]).toEqual([
    [`free ${WHO}`],
    ["ban 2001:db8:1:2::/64", `free ${WHO}`],
  ]);
  expect(await client().get(`${base}/crowdsec/v1/decisions`, { "x-api-key": "wrong" })).toMatchObject({
    status: 403,
    body: { message: expect.any(String) },
  });
});

test("a W3C header, and a sync client's successes, carry over from one batch to the next", async () => {
  const stamp = new Date().toISOString().slice(0, 19).replace("T", " ");
  const lines = (address, paths, status) => paths.map((path) => `${stamp} ${address} ${path} ${status}`).join("\n");
  const files = (first, count) => Array.from({ length: count }, (_, n) => `/files/${first + n}`);
  expect(await sendLog("#Fields: date time c-ip cs-uri-stem sc-status")).toMatchObject({ skipped: 0 });
  for (const batch of [lines(WHO, files(0, 10), 404), lines(WHO, files(10, 3), 200), lines(WHO, files(20, 10), 404)]) {
    expect(await sendLog(batch)).toMatchObject({ skipped: 0, banned: 0 });
  }
  expect(await sendLog(lines("203.0.113.8", files(0, 20), 404))).toMatchObject({ formats: { w3c: 20 }, banned: 1 });
});

test("a site's own format is tried on a line, checked when it is saved, and then used", async () => {
  const log_format = "$msec;$remote_addr;$request_uri;$status";
  const line = (path) => `${Date.now() / 1000};${WHO};${path};404`;
  expect((await tenant.api.post(`${base}/logs/preview`, { log_format, line: line("/a") })).body).toMatchObject({
    client: WHO,
    request: "GET /a",
  });
  await sendLog(line("/.env"));
  expect((await tenant.api.get(`${base}/shield`)).body.log_warnings).toEqual([expect.stringContaining("log_format")]);
  expect((await tenant.api.patch(`${base}/shield`, { log_format: "$status" })).status).toBe(422);
  expect((await tenant.api.patch(`${base}/shield`, { log_format })).body.log_warnings).toEqual([]);
  expect(await sendLog(["/a/.env", "/b/.env", "/c/.env"].map(line).join("\n"))).toMatchObject({
    banned: 1,
    warnings: [],
  });
});

test("the Worker recipe passes requests on and reports them together", async () => {
  const origin = await serve((_, response) => response.writeHead(404).end());
  onTestFinished(origin.close);
  const env = { GATEHOUSE_URL: process.env.BASE_URL, GATEHOUSE_DOMAIN: site.domain, GATEHOUSE_API_KEY: tenant.key };
  const background = [];
  const context = { passThroughOnException() {}, waitUntil: (work) => background.push(work) };
  const headers = { "cf-connecting-ip": WHO, "cf-connecting-ipv6": "2001:db8::66" };
  for (const path of ["/.env", "/.git/config", "/wp-login.php"]) {
    expect((await worker.fetch(new Request(origin.url + path, { headers }), env, context)).status).toBe(404);
  }
  await Promise.all(background);
  expect(await bans()).toMatchObject([{ address: WHO }]);
});
