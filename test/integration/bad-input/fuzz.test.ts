import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { countSetAside } from "@/lib/platform/inbox/set-aside";
import { METRICS } from "@/lib/stats/query/vocabulary";
import { BANNABLE, logLine } from "../../support/access-log";
import { badValue, damaged, mostly } from "../../support/bad-values";
import { inboxDrained, useGatehouse } from "../../support/gatehouse";
import { CHROME, client } from "../../support/http";
import { ended, formOf } from "../../support/imports";
import { createTenant } from "../../support/tenants";

useGatehouse({ settings: { ...BANNABLE, TRUSTED_PROXIES: "127.0.0.1" } });

const DOMAIN = "fuzz.example";
const PAGE = `https://${DOMAIN}/a%20b/?utm_source=news&ref=x#top`;
let api;
beforeAll(async () => {
  const tenant = await createTenant();
  ({ api } = tenant);
  await tenant.addSite({ domain: DOMAIN });
  await api.put("/api/v1/sites/goals", { site_id: DOMAIN, goal_type: "event", event_name: "Buy", currency: "EUR" });
  await api.put(`/api/v1/sites/${DOMAIN}/identity`, { mode: "always" });
});

/** Demands exactly these statuses, so that a generator whose output is always refused cannot pass. */
async function expectAnswers(statuses, numRuns, arbitrary, send) {
  const seen = new Set();
  const property = fc.asyncProperty(arbitrary, async (value) => {
    const { status } = await send(value);
    seen.add(status);
    expect(statuses).toContain(status);
  });
  await fc.assert(property, { seed: 10, numRuns, endOnFailure: true });
  expect([...seen].sort()).toEqual(statuses);
}

async function expectAllStored() {
  await inboxDrained();
  expect(await countSetAside()).toBe(0);
}

const some = (fields, ...requiredKeys) => fc.record(fields, { requiredKeys }).map((record) => ({ ...record }));
const headerText = (...samples) => damaged(...samples).map((text) => text.replace(/[^ -~\xa0-\xff]/g, "?"));

test("an event is refused, or else stored", async () => {
  const fields = {
    n: mostly("pageview", "engagement", "Buy"),
    d: mostly(DOMAIN),
    u: damaged(PAGE),
    r: fc.oneof(damaged("https://search.example/?q=a", "android-app://app.example"), badValue),
    p: fc.oneof(fc.dictionary(fc.string(), badValue), badValue),
    revenue: some({ amount: badValue, currency: mostly("EUR") }, "amount", "currency"),
    gh: badValue,
    sd: badValue,
    e: badValue,
    w: badValue,
    event_id: mostly(null),
  };
  await expectAnswers([202, 400], 250, some(fields, "n", "d", "u"), (event) => client().post("/api/event", event));
  await expectAllStored();
});

test("no forwarding header or user agent costs an event", async () => {
  const hops = headerText("203.0.113.7, 127.0.0.1", "[2001:db8::1]:443", "::ffff:203.0.113.7", "fe80::1%eth0");
  const headers = some({
    "x-forwarded-for": hops,
    "x-plausible-ip": hops,
    "cf-connecting-ip": hops,
    "cf-ipcountry": headerText("DE"),
    "x-forwarded-host": headerText(DOMAIN),
    forwarded: headerText('for="[2001:db8::1]:80";proto=https, for=203.0.113.7'),
    "user-agent": headerText(CHROME),
  });
  const event = { n: "pageview", d: DOMAIN, u: PAGE };
  await expectAnswers([202], 150, headers, (given) => client().post("/api/event", event, given));
  await expectAllStored();
});

test("a backfill is refused, or else stored", async () => {
  const event = {
    name: "pageview",
    timestamp: "2024-03-01T10:00:00Z",
    visitor: 1,
    hostname: DOMAIN,
    pathname: "/",
    city: 7,
  };
  const send = (line) => api.post(`/api/v1/sites/${DOMAIN}/backfill`, line);
  await expectAnswers([200, 422], 40, damaged(JSON.stringify(event)), send);
  await expectAllStored();
});

test("a stats query is refused, or else answered", async () => {
  const dimension = mostly(
    "event:page",
    "event:goal",
    "event:props:a",
    "visit:country",
    "visit:city",
    "visit:entry_page",
  );
  const clauses = fc.array(fc.oneof(mostly("Buy", "DE"), damaged("^/(a|b)*$")), { minLength: 1, maxLength: 2 });
  const leaf = fc.tuple(mostly("is", "is_not", "contains", "matches", "matches_not"), dimension, clauses);
  const filter = fc.oneof(
    leaf,
    fc.tuple(mostly("not", "has_done", "has_not_done"), leaf),
    fc.tuple(mostly("and", "or"), fc.array(leaf, { maxLength: 2 })),
  );
  const day = mostly("2024-02-29", "0001-01-01", "1969-12-31", "2107-01-01", "9999-12-31", "2024-03-31T02:30:00+01:00");
  const fields = {
    site_id: fc.constant(DOMAIN),
    metrics: fc.uniqueArray(mostly("visitors", ...METRICS), { minLength: 1, maxLength: 1 }),
    date_range: fc.oneof(mostly("day", "all", "12mo", "0d", "99999d", "99999mo"), fc.tuple(day, day)),
    dimensions: fc.array(fc.oneof(dimension, mostly("time", "time:hour", "time:month")), { maxLength: 2 }),
    filters: fc.array(filter, { maxLength: 1 }),
    include: some({ time_labels: mostly(true), compare: some({ mode: mostly("previous_period") }, "mode") }),
    pagination: some({ limit: mostly(1, Number.MAX_SAFE_INTEGER), offset: mostly(0, Number.MAX_SAFE_INTEGER) }),
  };
  const query = some(fields, "site_id", "metrics", "date_range");
  await expectAnswers([200, 400], 300, query, (body) => api.post("/api/v2/query", body));
});

test.each(["aggregate", "timeseries", "breakdown"])("a v1 %s is refused, or else answered", async (route) => {
  const fields = {
    period: fc.constantFrom("custom", "month", "6mo"),
    date: damaged("2024-01-01,2024-03-01", "2024-01-31"),
    filters: damaged("event:page==/a/**|/b;visit:country!=DE"),
  };
  const path = `/api/v1/stats/${route}?site_id=${DOMAIN}&property=event:page`;
  await expectAnswers([200, 400], 50, some(fields), (query) => api.get(`${path}&${new URLSearchParams(query)}`));
});

test("every line of a damaged log is accepted or skipped", async () => {
  const request = { remote_ip: "203.0.113.9", method: "GET", uri: "/.env?a=%00", headers: { "User-Agent": [CHROME] } };
  const caddy = JSON.stringify({ ts: Date.now() / 1000, status: 404, request });
  const samples = [logLine("203.0.113.8", "/.git/config"), logLine("2001:db8::1", "/wp-login.php?a=%27"), caddy];
  const lines = fc.sample(damaged(...samples), { seed: 10, numRuns: 5000 }).map((line) => line.replace(/[\r\n]/g, " "));
  const { status, body } = await api.post(`/api/v1/sites/${DOMAIN}/logs`, [...samples, ...lines].join("\n"));
  expect([status, body.accepted + body.skipped]).toEqual([200, 5003]);
  expect(Math.min(body.accepted, body.skipped)).toBeGreaterThan(500);
});

test("a link is refused, or else redirects whatever is added to its address", async () => {
  const link = some(
    { url: damaged(PAGE), title: damaged("Spring"), tags: fc.array(mostly("a"), { maxLength: 2 }) },
    "url",
  );
  const visit = fc.tuple(link, headerText("a=b&qr=1&utm_source=%20"), headerText("https://news.example/a"));
  await expectAnswers([302, 422], 80, visit, async ([fields, query, referer]) => {
    const created = await api.post("/api/v1/links", fields);
    return created.status === 201 ? client().get(`/l/${created.body.key}?${query}`, { referer }) : created;
  });
  await expectAllStored();
});

test("a damaged CSV is refused, or else its import comes to an end", async () => {
  const links =
    'url,key,title,clicks,created_at\r\nhttps://a.example/,a,"A, ""b""",3,2024-03-01\r\nhttps://b.example/,,,,\r\n';
  const preview = (text) => api.post("/api/v1/links/import/preview", formOf({ "links.csv": text }));
  await expectAnswers([200], 100, damaged(links), preview);

  const days = "date,visitors,pageviews,bounces,visits,visit_duration\n2020-01-01,3,5,1,4,60\n2020-01-02,1,1,1,1,0\n";
  for (const [path, name, text] of [
    ["/api/v1/links/import", "links.csv", links],
    [`/api/v1/sites/${DOMAIN}/imports`, "imported_visitors_20200101_20200102.csv", days],
  ]) {
    for (const sample of fc.sample(damaged(text), { seed: 10, numRuns: 4 })) {
      const answer = await api.post(path, formOf({ [name]: sample }));
      expect([202, 409, 422]).toContain(answer.status);
      if (answer.status === 202) await ended(api, answer);
    }
  }
});
