import { describe, expect, test } from "vitest";
import { queryOwnedRows } from "@/lib/platform/stores/tenant-clickhouse";
import { useGatehouse } from "../../support/gatehouse";
import { client } from "../../support/http";
import { siteUnderTest } from "../../support/stats";

useGatehouse({
  settings: { EXCHANGE_RATES: "USD=1,EUR=0.8", TRUSTED_PROXIES: "private", CLIENT_IP_HEADER: "cf-connecting-ip" },
});

// Only ever looked up in the shipped database.
const IN_GERMANY = "194.25.0.1";
const droppedBy = ({ headers }) => headers.get("x-plausible-dropped");

test("an event is enriched, and its visit's first event decides for the rest", async () => {
  const site = await siteUnderTest();
  const headers = { "x-plausible-ip": IN_GERMANY };
  const first = await site.send(
    { u: `https://www.${site.domain}/caf%C3%A9?utm_campaign=x`, r: "https://chatgpt.com/c/" },
    headers,
  );
  expect([first.status, first.body, droppedBy(first)]).toEqual([202, "ok", null]);
  await site.send(
    { n: "engagement", u: `https://app.${site.domain}/café`, sd: 140, e: "4000", r: "https://t.co" },
    headers,
  );

  const dimensions = "source referrer channel utm_campaign browser browser_version os device country".split(" ");
  const metrics = ["visitors", "scroll_depth", "time_on_page"];
  expect(await site.rows(metrics, ["event:page", ...dimensions.map((name) => `visit:${name}`)])).toEqual([
    [
      "/café",
      "ChatGPT",
      "chatgpt.com/c",
      "AI Assistants",
      "x",
      "Chrome",
      "140.0",
      "GNU/Linux",
      "Desktop",
      "DE",
      1,
      100,
      4,
    ],
  ]);
});

test("Cloudflare's location is believed only for the address that Cloudflare saw", async () => {
  const site = await siteUnderTest();
  const city = Buffer.from("São Paulo").toString("latin1");
  const headers = {
    "cf-connecting-ip": "203.0.113.5",
    "cf-ipcountry": "BR",
    "cf-region-code": "SP",
    "cf-ipcity": city,
  };
  await site.send({}, headers);
  await site.send({}, { ...headers, "x-plausible-ip": IN_GERMANY });
  expect(await site.rows(["visitors"], ["visit:country", "visit:region", "visit:city_name"])).toEqual([
    ["BR", "BR-SP", "São Paulo", 1],
    ["DE", "", "", 1],
  ]);
});

test("an event goes once to each site that it names, and the header counts those that dropped it", async () => {
  const [one, two] = [await siteUnderTest(), await siteUnderTest()];
  expect(droppedBy(await one.send({ d: `${one.domain}, www.${two.domain},${one.domain},nobody.example` }))).toBe("1");
  expect([await one.rows(["pageviews"]), await two.rows(["pageviews"])]).toEqual([[[1]], [[1]]]);
});

test("bodies come as text, JSON or a form, and browsers may send them from anywhere", async () => {
  const site = await siteUnderTest();
  const event = { name: "pageview", url: `https://${site.domain}/` };
  await client().post("/api/event", `\uFEFF${JSON.stringify(event)}`, { "content-type": "text/plain" });
  await client().post("/api/event", new URLSearchParams(event));
  expect(await site.rows(["pageviews"])).toEqual([[2]]);

  const broken = await client().post("/api/event", "{");
  expect(broken).toMatchObject({
    status: 400,
    body: { errors: { request: ["Unable to parse request body as json"] } },
  });
  expect(broken.headers.get("access-control-allow-origin")).toBe("*");
  expect(await site.send({ n: "" })).toMatchObject({
    status: 400,
    body: { errors: { event_name: ["can't be blank"] } },
  });
  expect((await site.send({ filler: "x".repeat(1_000_000) })).status).toBe(413);
  const preflight = await fetch(`${process.env.BASE_URL}/api/events`, { method: "OPTIONS" });
  expect([preflight.status, preflight.headers.get("access-control-max-age")]).toEqual([204, "1728000"]);
  const debug = await site.send({}, { "x-debug-request": "true", forwarded: 'for="[2001:db8::1]:80"' });
  expect(debug).toMatchObject({ status: 200, body: { address: "2001:db8::1" } });
});

test("text that a store cannot hold is replaced, and the event is kept", async () => {
  const site = await siteUnderTest();
  await site.send({ n: "a\0\uD800", u: "https://x.example/%00/%FF%?ref=%00", p: { key: "\uDC00" }, event_id: "\0" });
  expect(await site.rows(["events"], ["event:name", "event:page", "visit:source"])).toEqual([
    ["a��", "/�/%FF%", "�", 1],
  ]);
});

test("revenue is kept for revenue goals, in the goal's currency where there is a rate", async () => {
  const site = await siteUnderTest();
  await site.addGoal({ event_name: "Buy", currency: "eur" });
  await site.send({ n: "Buy", $: { amount: "10.5", currency: "EUR" } });
  await site.send({ n: "Buy", revenue: '{"amount":10,"currency":"USD"}' });
  await site.send({ n: "Buy", $: { amount: 500, currency: "JPY" } });
  await site.send({ n: "Buy", $: { amount: "lots", currency: "EUR" } });
  await site.send({ n: "Other", $: { amount: 1, currency: "EUR" } });
  expect(await site.rows(["events", "total_revenue"], ["event:goal"])).toEqual([
    ["Buy", 4, { value: 18.5, currency: "EUR", long: "€18.50", short: "€18.5" }],
  ]);
  const originals = "SELECT sum(original_revenue_amount) AS total FROM events WHERE site_id = {owner:UUID}";
  expect(await queryOwnedRows(site.owner, originals)).toEqual([{ total: 520.5 }]);
});

describe("batches", () => {
  test("keep their order, and a retried event_id counts once, also after the first has been stored", async () => {
    const site = await siteUnderTest();
    const events = ["/a", "/b", "/b", "/c"].map((path) => ({
      n: "pageview",
      u: `//${site.domain}${path}`,
      event_id: path,
    }));
    for (const _ of ["first try", "retry"]) {
      expect(await client().post("/api/events", { events })).toMatchObject({
        status: 202,
        body: { accepted: 4, dropped: 0 },
      });
      expect(await site.rows(["pageviews"])).toEqual([[3]]);
    }
    expect(await site.rows(["visits"], ["visit:entry_page", "visit:exit_page"])).toEqual([["/a", "/c", 1]]);
    expect((await site.api.get(`${site.path}/drops`)).body.data).toMatchObject([{ reason: "duplicate", count: 5 }]);
  });

  test("are refused whole, naming the bad event", async () => {
    const site = await siteUnderTest();
    const good = { n: "pageview", u: `https://${site.domain}/` };
    expect(await client().post("/api/events", { events: [good, { n: "x" }] })).toMatchObject({
      status: 422,
      body: { error: { details: [{ field: "events.1.url", message: "is required" }] } },
    });
    expect((await client().post("/api/events", { events: Array(101).fill(good) })).status).toBe(413);
    expect(await site.rows(["pageviews"])).toEqual([[0]]);
  });
});

test("each dropped event is counted under its first reason, and a removed rule stops applying", async () => {
  const site = await siteUnderTest();
  const exclude = (kind, value) => site.api.post(`${site.path}/exclusions`, { kind, value });
  await exclude("hostname", `*${site.domain}`);
  await exclude("address", "203.0.113.0/24");
  await exclude("country", "de");
  const pageRule = (await exclude("page", "/admin/*")).body;
  expect([(await exclude("page", "admin")).status, (await exclude("country", "DE")).status]).toEqual([422, 409]);

  const admin = { u: `https://${site.domain}/admin/a/b` };
  const answers = [
    await site.send({ r: "https://www.semalt.com/x", u: "https://copy.example/" }),
    await site.send({ u: "https://copy.example/" }),
    await site.send(admin),
    await site.send({}, { "x-forwarded-for": "203.0.113.7, 10.0.0.1" }),
    await site.send({}, { "cf-connecting-ip": "203.0.113.7", "x-plausible-ip": "198.51.100.1" }),
    await site.send({}, { "x-forwarded-for": IN_GERMANY }),
    await site.send({}, { "user-agent": "Mozilla/5.0 (compatible; Googlebot/2.1)" }),
  ];
  expect(answers.map(droppedBy)).toEqual(Array(7).fill("1"));
  await site.send({ n: "engagement", sd: 1 });
  const counts = async () =>
    Object.fromEntries(
      (await site.api.get(`${site.path}/drops`)).body.data.map(({ reason, count }) => [reason, count]),
    );
  await expect
    .poll(counts)
    .toEqual({ spam_referrer: 1, hostname: 1, page: 1, address: 2, country: 1, bot: 1, no_visit: 1 });
  expect(await site.rows(["visitors", "events"])).toEqual([[0, 0]]);

  await site.api.delete(`${site.path}/exclusions/${pageRule.id}`);
  await expect.poll(async () => droppedBy(await site.send(admin))).toBeNull();
});
