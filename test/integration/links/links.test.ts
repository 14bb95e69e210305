import pg from "pg";
import { afterAll, beforeAll, expect, test } from "vitest";
import { counters } from "@/lib/platform/monitoring/counters";
import { serveDns } from "../../support/dns";
import { inboxDrained, useGatehouse } from "../../support/gatehouse";
import { client } from "../../support/http";
import { addLink, getOnHost, pathOf } from "../../support/links";
import { auditEntries, createTenant } from "../../support/tenants";

const dns = await serveDns();
afterAll(dns.close);
useGatehouse({ settings: { DNS_SERVERS: dns.address, LINK_BLOCKED_HOSTS: "phish.example" } });

const IPHONE =
  "Mozilla/5.0 (iPhone; CPU iPhone OS 18_0 like Mac OS X) AppleWebKit/605.1.15 (KHTML, like Gecko) Version/18.0 Mobile/15E148 Safari/604.1";

let tenant;
beforeAll(async () => {
  tenant = await createTenant();
});

const visit = (link, headers) => client().get(pathOf(link), headers);
const locationOf = async (link, headers) => (await visit(link, headers)).headers.get("location");

async function statsOf(link) {
  await inboxDrained();
  return (await tenant.api.get(`/api/v1/links/${link.id}/stats`)).body;
}

test("a link redirects uncached under any case of its key, and an edit or archiving shows", async () => {
  const link = await addLink(tenant, { key: "Launch/🚀", url: "https://shop.example/a b/é" });
  const answer = await client().get("/l/LAUNCH/%F0%9F%9A%80");
  expect([answer.status, answer.headers.get("location"), answer.headers.get("cache-control")]).toEqual([
    302,
    "https://shop.example/a%20b/%C3%A9",
    "private, no-store",
  ]);

  await tenant.api.patch(`/api/v1/links/${link.id}`, { url: "https://shop.example/new" });
  await expect.poll(() => locationOf(link)).toBe("https://shop.example/new");
  expect((await auditEntries(tenant.id, "link.update")).at(-1).metadata.after).toEqual({
    url: "https://shop.example/new",
  });
  expect((await tenant.api.delete(`/api/v1/links/${link.id}`)).status).toBe(204);
  await expect.poll(async () => (await visit(link)).status).toBe(404);
});

test("a freed key comes back to its organization and never goes to another", async () => {
  const link = await addLink(tenant, { key: "printed" });
  const create = (who) => who.api.post("/api/v1/links", { url: "https://x.example", key: "PRINTED" });
  expect((await create(tenant)).status).toBe(409);
  await tenant.api.delete(`/api/v1/links/${link.id}`);
  expect((await create(await createTenant())).status).toBe(409);
  const racing = await Promise.all([create(tenant), create(tenant), create(tenant)]);
  expect(racing.map(({ status }) => status).sort()).toEqual([201, 409, 409]);
  expect((await tenant.api.patch(`/api/v1/links/${link.id}`, { archived: false })).status).toBe(409);
});

test.each([
  { url: "javascript:alert(1)" },
  { url: "data:text/html,x" },
  { url: "https://bank.example@evil.example/" },
  { url: "https://a.example/\r\nSet-Cookie: a=b" },
  { url: "https://login.phish.example/" },
  { url: "shop.example" },
  { ios_url: " JavaScript:alert(1)" },
  { expired_url: "app://x" },
  { key: "robots.txt" },
  { key: "a/qr" },
  { key: "a b" },
  { domain: "not-ours.example" },
])("%j is refused", async (fields) => {
  expect((await tenant.api.post("/api/v1/links", { url: "https://x.example", ...fields })).status).toBe(422);
});

test("redirect loops are refused, and a chain is not", async () => {
  const first = await addLink(tenant);
  const second = await addLink(tenant, { url: first.short_url });
  for (const change of [{ url: second.short_url }, { android_url: first.short_url }]) {
    expect((await tenant.api.patch(`/api/v1/links/${first.id}`, change)).body.error.message).toMatch(/loop/);
  }
  expect(await locationOf(first)).toBe("https://shop.example/");
});

test("people are counted once as unique; bots, HEAD and prefetches are redirected without a count or a click id", async () => {
  const link = await addLink(tenant, { track_conversions: true, ios_url: "shop://home" });
  await Promise.all(Array.from({ length: 5 }, () => visit(link, { referer: "https://www.news.example/a" })));
  expect((await client().get(`${pathOf(link)}?qr=1`, { "user-agent": IPHONE })).headers.get("location")).toMatch(
    /^shop:\/\/home\?gh_id=[\w-]+$/,
  );
  const uncounted = [
    await visit(link, { "user-agent": "Slackbot-LinkExpanding 1.0" }),
    await visit(link, { "sec-purpose": "prefetch" }),
    await client().head(pathOf(link)),
  ];
  for (const answer of uncounted) expect(answer.headers.get("location")).toBe("https://shop.example/");

  expect(await statsOf(link)).toMatchObject({
    total_clicks: 6,
    unique_clicks: 2,
    total_revenue_cents: 0,
    breakdowns: {
      referrer: [
        { value: "news.example", clicks: 5 },
        { value: "", clicks: 1 },
      ],
      trigger: [{ value: "link" }, { value: "qr" }],
    },
  });
  const first = (await tenant.api.get(`/api/v1/links/${link.id}/clicks?limit=4`)).body;
  const rest = (await tenant.api.get(`/api/v1/links/${link.id}/clicks?cursor=${first.next_cursor}`)).body;
  expect(new Set([...first.data, ...rest.data].map(({ click_id }) => click_id)).size).toBe(6);
  expect(first.data[0]).toMatchObject({ os: "iOS", unique: true });
});

test("an expired link is gone, or goes to its fallback, and counts nothing", async () => {
  const expires_at = "2020-01-01T00:00:00Z";
  expect((await visit(await addLink(tenant, { expires_at }))).status).toBe(410);
  const link = await addLink(tenant, { expires_at, expired_url: "https://shop.example/over" });
  expect(await locationOf(link)).toBe("https://shop.example/over");
  expect((await statsOf(link)).total_clicks).toBe(0);
});

test("a password is taken by POST only, is remembered until it changes, and guesses are throttled", async () => {
  const link = await addLink(tenant, { password: "sesame" });
  const guess = (password) => client().post(pathOf(link), new URLSearchParams({ password }));
  const locked = await client().get(`${pathOf(link)}?password=sesame`);
  expect([locked.status, locked.body.includes("shop.example")]).toEqual([401, false]);
  expect((await guess("wrong")).status).toBe(401);

  const cookie = (await guess("sesame")).headers.get("set-cookie").split(";")[0];
  expect(cookie).not.toContain("sesame");
  expect(await locationOf(link, { cookie })).toBe("https://shop.example/");
  await tenant.api.patch(`/api/v1/links/${link.id}`, { password: "another" });
  await expect.poll(async () => (await visit(link, { cookie })).status).toBe(401);
  expect((await statsOf(link)).unique_clicks).toBe(1);
  expect(
    (await Promise.all(Array.from({ length: 10 }, () => guess("x")))).filter(({ status }) => status === 429),
  ).toHaveLength(2);
});

test("a click that cannot be stored still redirects, and is counted as lost", async () => {
  const link = await addLink(tenant);
  const owner = new pg.Client(process.env.DATABASE_URL);
  await owner.connect();
  await owner.query(`REVOKE INSERT ON "InboxEntry" FROM gatehouse_system`);
  const { status } = await visit(link);
  await owner.query(`GRANT INSERT ON "InboxEntry" TO gatehouse_system`);
  await owner.end();
  expect(status).toBe(302);
  await expect.poll(() => counters().clicks_lost).toBe(1);
});

test("bulk creation reports each link, and search takes its text literally", async () => {
  const links = [
    { url: "https://x.example/100%25", tags: ["bulk"] },
    { url: "nope" },
    { url: "https://x.example/1000", tags: ["bulk"] },
  ];
  const { status, body } = await tenant.api.post("/api/v1/links/bulk", { links });
  expect([status, ...body.results.map((result) => result.status)]).toEqual([207, "ok", "error", "ok"]);
  expect((await tenant.api.get("/api/v1/links?tag=bulk")).body.data).toHaveLength(2);
  expect((await tenant.api.get("/api/v1/links?search=100%25")).body.data).toMatchObject([{ url: links[0].url }]);
});

test("a QR code comes as SVG and PNG", async () => {
  const link = await addLink(tenant);
  expect((await client().get(`${pathOf(link)}/qr`)).body).toMatch(/^<svg/);
  expect((await tenant.api.get(`/api/v1/links/${link.id}/qr?format=png`)).body).toMatch(/^.PNG/);
  expect((await client().get(`${pathOf(link)}/qr?fg=%22><script>`)).status).toBe(422);
});

test("a domain serves links only once proven, never serves the app, and passes on only when the old proof is gone", async () => {
  const rival = await createTenant();
  const add = async (who) => (await who.api.post("/api/v1/link-domains", { hostname: "Go.Brand.example" })).body;
  const verify = async (who, { id }) => (await who.api.post(`/api/v1/link-domains/${id}/verify`)).status;
  const mayIssue = async () => (await client().get("/api/domains/check?domain=go.brand.example")).status;
  const [ours, theirs] = [await add(tenant), await add(rival)];
  await addLink(tenant, { domain: "go.brand.example", key: "sale" });
  await addLink(tenant, { domain: "go.brand.example", key: "_root", url: "https://brand.example/" });
  await addLink(rival, { domain: "go.brand.example", key: "sale", url: "https://rival.example/" });
  expect([await verify(tenant, ours), await mayIssue(), (await getOnHost("go.brand.example", "/sale")).status]).toEqual(
    [422, 404, 404],
  );

  dns.set("TXT", ours.txt_record.name, [ours.txt_record.value]);
  expect([await verify(rival, theirs), await verify(tenant, ours)]).toEqual([422, 200]);
  await expect
    .poll(async () => (await getOnHost("GO.brand.example:443", "/sale")).location)
    .toBe("https://shop.example/");
  expect([await mayIssue(), (await getOnHost("go.brand.example", "/")).location]).toEqual([
    200,
    "https://brand.example/",
  ]);
  for (const path of ["/login", "/api/v1/links", "/api/auth/session"])
    expect((await getOnHost("go.brand.example", path)).body).toContain("Link not found");

  dns.set("TXT", ours.txt_record.name, [ours.txt_record.value, theirs.txt_record.value]);
  expect(await verify(rival, theirs)).toBe(409);
  dns.set("TXT", ours.txt_record.name, [theirs.txt_record.value]);
  expect(await verify(rival, theirs)).toBe(200);
  await expect.poll(async () => (await getOnHost("go.brand.example", "/sale")).location).toBe("https://rival.example/");
});
