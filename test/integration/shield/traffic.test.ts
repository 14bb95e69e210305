import { createHmac } from "node:crypto";
import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { DAY } from "@/lib/platform/durations";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { queuePageLoads } from "@/lib/shield/cross-tenant/sweeps";
import { BANNABLE, logLine, scanBy } from "../../support/access-log";
import { serveDns } from "../../support/dns";
import { inboxDrained, useGatehouse } from "../../support/gatehouse";
import { CHROME, serve } from "../../support/http";
import { siteUnderTest } from "../../support/stats";

const dns = await serveDns();
afterAll(dns.close);
const RANGES = { "/openai": "198.18.1.0/28", "/bing": "198.18.2.0/28" };
const lists = await serve(({ url }, response) =>
  response.end(JSON.stringify({ prefixes: [{ ipv4Prefix: RANGES[url] }] })),
);
afterAll(lists.close);
useGatehouse({
  settings: { ...BANNABLE, DNS_SERVERS: dns.address, CRAWLER_RANGE_URLS: `${lists.url}/openai,${lists.url}/bing` },
});

const FIREFOX = "Mozilla/5.0 (X11; Linux x86_64; rv:130.0) Gecko/20100101 Firefox/130.0";
const from = (address, agent = CHROME) => ({ "x-forwarded-for": address, "user-agent": agent });
const served = (address, path, more) => logLine(address, path, { status: 200, time: Date.now(), ...more });
const scanNow = (address) => scanBy(address, { time: Date.now() });
const sendLog = async ({ api, path }, lines, query = "") =>
  (await api.post(`${path}/logs${query}`, lines.join("\n"))).body;

async function identifyingSite() {
  const site = await siteUnderTest();
  const { signing_secret } = (await site.api.put(`${site.path}/identity`, { mode: "always" })).body;
  function tokenOf(id, secret = signing_secret) {
    const body = Buffer.from(JSON.stringify({ id, exp: Date.now() / 1000 + 600 })).toString("base64url");
    return `${body}.${createHmac("sha256", secret).update(body).digest("base64url")}`;
  }
  async function sellTo(anonymous_id) {
    await inboxDrained();
    const sale = { event_type: "sale", site_id: site.domain, anonymous_id, amount_cents: 1200, currency: "EUR" };
    expect((await site.api.post("/api/v1/events", sale)).status).toBeLessThan(300);
  }
  return { ...site, tokenOf, sellTo };
}

test("crawlers are counted once, checked against their own operator, and shown beside what they send back", async () => {
  const site = await identifyingSite();
  await site.send({ r: "https://chatgpt.com/", gh: { browser: "a".repeat(32) } });
  await site.sellTo("a".repeat(32));
  dns.set("PTR", "1.3.18.198.in-addr.arpa", ["crawl.googlebot.com"]);
  dns.set("A", "crawl.googlebot.com", ["198.18.3.1"]);
  const read = (address, name, path, more) =>
    served(address, path, { agent: `Mozilla/5.0 (compatible; ${name}/1.0)`, ...more });
  const twice = read("198.18.1.1", "GPTBot", "/pricing?ref=1");
  const log = [
    twice,
    twice,
    read("198.18.1.2", "GPTBot", "/gone", { status: 404 }),
    read("198.18.2.1", "GPTBot", "/from-bings-range"),
    read("10.0.0.2", "GPTBot", "/behind-a-proxy"),
    read("198.18.3.1", "Googlebot", "/", { time: Date.now() - 10 * DAY }),
    served("198.18.9.9", "/pricing"),
  ];
  const crawlers = async (query = "") => (await site.api.get(`${site.path}/crawlers${query}`)).body.data;
  await sendLog(site, log, "?dry_run=true");
  expect(await crawlers()).toEqual([]);
  await sendLog(site, log);
  await sendLog(site, [...log, read("198.18.3.1", "Googlebot", "/new")]);

  expect(await crawlers()).toMatchObject([
    {
      name: "GPTBot",
      operator: "OpenAI",
      purpose: "ai_training",
      requests: 5,
      verified: 3,
      impostors: 1,
      pages: [
        { path: "/pricing", requests: 2 },
        { path: "/behind-a-proxy", requests: 1 },
      ],
      visits: 1,
      sales: 1,
      revenue: [{ currency: "EUR", amount_cents: 1200 }],
    },
    { name: "Googlebot", purpose: "search", requests: 2, verified: 2, visits: 0, sales: 0 },
  ]);
  expect((await crawlers("?days=7"))[1].requests).toBe(1);
});

test("the share that is not counted is found among bots, in whatever batches the log comes", async () => {
  const site = await siteUnderTest();
  const { domain, api, path } = site;
  await api.post(`${path}/exclusions`, { kind: "address", value: "198.18.200.0/24" });
  const load = (address, page, agent) => [
    served(address, `${page}?utm_source=a`, { agent }),
    served(address, "/app.css", { agent, referer: `https://www.${domain}${page}` }),
    served(address, "/api/cart", { agent, referer: `https://www.${domain}${page}` }),
  ];
  const lines = [];
  const pageviews = [];
  // 200 people, of whom half of those with Firefox and a tenth of the others block the script: 20 and 16.
  for (let n = 0; n < 200; n++) {
    const [address, page] = [n % 4 ? `198.18.0.${n}` : `2001:db8:${n}::1`, ["/", "/caf%C3%A9", "/blog/"][n % 3]];
    const [agent, blocks] = n < 40 ? [FIREFOX, n % 2 === 0] : [CHROME, n % 10 === 0];
    lines.push(...load(address, page, agent));
    if (!blocks) pageviews.push(site.send({ u: `https://www.${domain}${page}` }, from(address, agent)));
    if (n >= 190) lines.push(...load(address, "/bare", agent));
    // For each of them: a scraper that passes for a browser, a crawler that renders, a proxy, and the office.
    lines.push(
      served(`198.18.100.${n}`, page),
      ...load(`198.18.101.${n}`, page, `${CHROME} (compatible; Googlebot/2.1)`),
    );
    lines.push(...load(`10.0.0.${n}`, page, CHROME), ...load(`198.18.200.${n}`, page, CHROME));
  }
  await Promise.all(pageviews);
  await inboxDrained();
  const [shuffled] = fc.sample(fc.shuffledSubarray(lines, { minLength: lines.length }), { seed: 7, numRuns: 1 });
  for (const batch of [shuffled.slice(0, 1000), shuffled.slice(1000), shuffled]) await sendLog(site, batch);

  const waiting = { where: { siteId: site.owner.id } };
  await crossTenantDatabase().loggedBrowser.updateMany({
    ...waiting,
    data: { updatedAt: new Date(Date.now() - 600_000) },
  });
  await queuePageLoads();
  await expect.poll(() => crossTenantDatabase().loggedBrowser.count(waiting)).toBe(0);
  expect((await api.get(`${path}/not-counted`)).body).toEqual({
    estimate: { page_loads: 210, not_counted: 46, percent: 21.9 },
    browsers: [
      { browser: "Chrome", page_loads: 170, not_counted: 26, percent: 15.3 },
      { browser: "Firefox", page_loads: 40, not_counted: 20, percent: 50 },
    ],
    pages_without_snippet: [{ path: "/bare", page_loads: 10, not_counted: 10, percent: 100 }],
  });
});

test("an address that a customer came from is challenged, and nothing that can only block is given it", async () => {
  const site = await identifyingSite();
  await site.api.patch(`${site.path}/shield`, { mode: "enforce", action: "block" });
  const [signedIn, paying, forger, stranger] = ["203.0.113.1", "203.0.113.2", "203.0.113.3", "203.0.113.4"];
  await site.send({ gh: { browser: "a".repeat(32), person: site.tokenOf("ada") } }, from(signedIn, FIREFOX));
  await site.send({ gh: { browser: "b".repeat(32) } }, from(paying, FIREFOX));
  await site.send({ gh: { browser: "c".repeat(32), person: site.tokenOf("eve", "a guess") } }, from(forger));
  await site.sellTo("b".repeat(32));
  const log = [served(signedIn, "/", { agent: FIREFOX }), ...[signedIn, paying, forger, stranger].map(scanNow)];

  const trial = await sendLog(site, log, "?dry_run=true");
  expect(trial.would_ban.map(({ action, visitors }) => `${action} ${visitors}`)).toEqual([
    "challenge 1",
    "challenge 0",
    "block 1",
    "block 0",
  ]);
  expect(trial.visitors_hit).toBe(2);

  await sendLog(site, log);
  expect((await site.api.get(`${site.path}/bans/feed?format=plain`)).body).toBe(`${forger}\n${stranger}\n`);
  expect((await site.api.get(`${site.path}/crowdsec/v1/decisions?ip=${paying}`)).body).toMatchObject([
    { type: "captcha" },
  ]);
  const isDropped = async (address) => (await site.send({}, from(address))).headers.has("x-plausible-dropped");
  await expect.poll(() => isDropped(forger)).toBe(true);
  expect(await isDropped(signedIn)).toBe(false);
});

test("by choice, a ban takes the scanner's visits out of the figures, and not its neighbour's", async () => {
  const [site, unasked] = [await siteUnderTest(), await siteUnderTest()];
  await site.api.patch(`${site.path}/shield`, { mode: "enforce", erase_visits: true });
  await unasked.api.patch(`${unasked.path}/shield`, { mode: "enforce" });
  for (const one of [unasked, site]) {
    for (const agent of [CHROME, FIREFOX]) await one.send({}, from("2001:db8:7::1", agent));
    await sendLog(one, [scanNow("2001:db8:7::1")]);
  }
  await expect.poll(() => site.rows(["pageviews"], ["visit:browser"])).toEqual([["Firefox", 1]]);
  expect(await unasked.rows(["pageviews"])).toEqual([[2]]);
});
