import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { removeExport } from "@/lib/exports/run-export";
import { zipOf } from "@/lib/exports/zip";
import { BATCH_SIZES } from "@/lib/imports/limits";
import { fileStore } from "@/lib/platform/files/open-file-store";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { inboxDrained, useGatehouse } from "../../support/gatehouse";
import { client } from "../../support/http";
import { ended, formOf, importInto, unzip } from "../../support/imports";
import { addLink, clickOn } from "../../support/links";
import { useMailbox } from "../../support/smtp";
import { siteUnderTest } from "../../support/stats";
import { createTenant, expectAudited } from "../../support/tenants";

const mailbox = useMailbox();
useGatehouse({ settings: mailbox.settings });

BATCH_SIZES.rows = 300;

const ZONE = { timezone: "America/New_York" };
const AWKWARD = ["=1+1", "'-quoted", ' "a", b ', "two\r\nlines", "Zoë 🎉", "\\N"];
const pick = fc.constantFrom;

async function exported({ api, key }, route, body) {
  const done = await ended(api, await api.post(route, body), "exports");
  expect(done).toMatchObject({ status: "completed", error: null });
  const answer = await fetch(`${process.env.BASE_URL}/api/v1/exports/${done.id}/download`, {
    headers: { "x-api-key": key },
  });
  const bytes = Buffer.from(await answer.arrayBuffer());
  expect(bytes.length).toBe(done.bytes);
  return { ...done, content: bytes };
}

async function siteWithGoals() {
  const site = await siteUnderTest(ZONE);
  await site.addGoal({ event_name: "Buy", currency: "EUR" });
  await site.addGoal({ event_name: "File Download" });
  return site;
}

/** Visits over three days round a change of the clocks, some of them across midnight. */
async function busySite() {
  const site = await siteWithGoals();
  const events = fc.record({
    visitor: pick(..."abcdefghijkl"),
    at: fc.tuple(fc.nat(2), fc.nat(7200)),
    hostname: pick("shop.example"),
    pathname: pick("/", "/a,b", "/é"),
    source: pick("Google", "", "=cmd"),
    utm_campaign: pick("", ...AWKWARD),
    country: pick("DE", "US", ""),
    browser: pick("Firefox", "Chrome"),
    os: pick("Mac", "Windows"),
    device: pick("Mobile", "Desktop"),
    kind: pick(
      { name: "pageview" },
      { name: "pageview", props: { note: AWKWARD.join("") } },
      { name: "engagement", scroll_depth: 40, engagement_time: 3000 },
      { name: "Buy", revenue: { amount: 12.5, currency: "EUR" }, props: { note: "x" } },
      { name: "File Download", interactive: false, props: { url: "https://shop.example/a.pdf" } },
    ),
  });
  const sample = fc
    .sample(events, { seed: 8, numRuns: 400, unbiased: true })
    .map(({ at: [day, second], kind, ...rest }) => ({
      ...rest,
      ...kind,
      timestamp: new Date(Date.UTC(2024, 2, 9 + day, 3, 30, second)).toISOString(),
    }));
  await site.backfill(sample.sort((a, b) => a.timestamp.localeCompare(b.timestamp)));
  return site;
}

async function expectSameAnswers(original, copy, questions, rest) {
  for (const [metrics, dimensions] of questions) {
    const [expected, actual] = await Promise.all([original, copy].map((site) => site.rows(metrics, dimensions, rest)));
    expect(expected.length, String(dimensions)).toBeGreaterThan(0);
    expect(actual.sort(), String(dimensions)).toEqual(expected.sort());
  }
}

const OF_VISITS = ["visits", "bounce_rate", "visit_duration"];
const TOP = ["visitors", "pageviews", ...OF_VISITS];

test("raw events, exported and imported into a fresh site, give identical answers", async () => {
  const [original, copy] = [await busySite(), await siteWithGoals()];
  const { content, file_name } = await exported(original.tenant, `${original.path}/exports`, { kind: "events" });
  expect(await importInto(copy, { [file_name]: content })).toMatchObject({ source: "gatehouse", skipped: 0 });
  const traits = ["source", "channel", "utm_campaign", "country", "browser", "os", "device", "entry_page", "exit_page"];
  await expectSameAnswers(original, copy, [
    [[...TOP, "events", "views_per_visit"], []],
    [TOP, ["time:hour"]],
    ...traits.map((name) => [["visitors", ...OF_VISITS], [`visit:${name}`]]),
    [["visitors", "time_on_page", "scroll_depth", "bounce_rate"], ["event:page"]],
    [["visitors", "events", "conversion_rate", "total_revenue"], ["event:goal"]],
    [["events"], ["event:props:note", "event:hostname"]],
  ]);
  const again = await exported(copy.tenant, `${copy.path}/exports`, { kind: "events" });
  const linesOf = async (zip) => Object.values(await unzip(zip)).map((text) => text.split("\r\n").sort());
  expect(await linesOf(again.content)).toEqual(await linesOf(content));
  expect(String(await linesOf(content))).toMatch(/,12\.5,EUR,.*,'=cmd,/s);
});

test("a history in Plausible's format imports back with the same daily totals, earlier imports included", async () => {
  const [original, copy] = [await busySite(), await siteWithGoals()];
  await importInto(original, { "visitors.csv": "date,visitors,visits,pageviews\n2023-05-01,7,8,9" });
  const { content } = await exported(original.tenant, `${original.path}/exports`, { kind: "history" });
  const files = await unzip(content);
  expect(Object.keys(files)).toHaveLength(10);
  expect(files["imported_visitors_20230501_20240311.csv"]).toMatch(
    /^date,visitors,pageviews,bounces,visits,visit_duration\r\n2023-05-01,7,9,0,8,0\r\n/,
  );
  await importInto(copy, { "history.zip": content });
  const traits = ["source", "browser", "os", "device", "exit_page"];
  const questions = [
    [["pageviews", ...OF_VISITS], []],
    [["visitors", "pageviews", "bounce_rate", "visit_duration"], ["time:day"]],
    ...traits.map((name) => [OF_VISITS, [`visit:${name}`]]),
    [
      ["visitors", "pageviews", "time_on_page", "scroll_depth"],
      ["time:day", "event:page"],
    ],
    [
      ["visitors", "events"],
      ["time:day", "event:goal"],
    ],
  ];
  await expectSameAnswers(original, copy, questions, { include: { imports: true } });
});

test("more rows than one query returns are all exported, once", async () => {
  const site = await siteUnderTest();
  const rows = Array.from({ length: 700 }, (_, n) => `s${n},/${n},1,2024-01-01 10:00:00`);
  await importInto(site, { "e.csv": ["session_id,url_path,event_type,created_at", ...rows].join("\n") });
  const { content } = await exported(site.tenant, `${site.path}/exports`, { kind: "events" });
  for (const text of Object.values(await unzip(content))) {
    const lines = text.trim().split("\r\n");
    expect([lines.length, new Set(lines).size]).toEqual([701, 701]);
  }
});

test("exported links import into another organization as they were", async () => {
  const [from, to] = [await createTenant(), await createTenant()];
  await from.api.post("/api/v1/link-domains", { hostname: "go.example.com" });
  const settings = { title: "=SUM(A1)", tags: ["a, b", "c"], utm_source: "x", ios_url: "https://apps.example/" };
  await addLink(from, { domain: "go.example.com", key: "Plain", track_conversions: true, ...settings });
  await addLink(from, { domain: "go.example.com", key: "secret", password: "open sesame" });
  const { content, file_name } = await exported(from, "/api/v1/links/export");
  expect(parse(content, { columns: true, bom: true })[0]).toMatchObject({ title: "'=SUM(A1)", clicks: "0" });
  await ended(to.api, await to.api.post("/api/v1/links/import", formOf({ [file_name]: content })));
  const [{ id, ...expected }] = (await from.api.get("/api/v1/links?search=Plain")).body.data;
  expect((await to.api.get("/api/v1/links")).body.data).toMatchObject([expected]);
  expect((await to.api.get("/api/v1/links?archived=true")).body.data).toMatchObject([{ key: "secret" }]);
});

test("an organization's archive holds all that is its own, nothing of another's, and no secret", async () => {
  const [site, other] = [await siteWithGoals(), await siteUnderTest()];
  const { tenant, api, domain } = site;
  for (const one of [site, other]) await one.send();
  const link = await addLink(tenant, { track_conversions: true });
  const click_id = await clickOn(link);
  await clickOn(await addLink(other.tenant));
  await api.post("/api/v1/events", {
    event_type: "sale",
    click_id,
    person_email: "ada@example.com",
    amount_cents: 500,
    currency: "EUR",
  });
  await api.post(`${site.path}/bans`, { address: "11.0.0.1" });
  const { secret } = (await api.post("/api/v1/webhooks", { url: "https://hooks.example/", events: ["ban.lifted"] }))
    .body;
  await inboxDrained();

  const files = await unzip((await exported(tenant, "/api/v1/organization/export")).content);
  const rowsOf = (name) => parse(files[name], { columns: true, bom: true });
  expect(JSON.parse(files["organization.json"])).toMatchObject({
    members: [{ email: tenant.user.email }],
    webhooks: [{ url: "https://hooks.example/" }],
  });
  expect(JSON.parse(files[`sites/${domain}/site.json`]).goals).toHaveLength(2);
  expect(rowsOf(`sites/${domain}/events.csv`)).toMatchObject([{ name: "pageview" }]);
  expect(rowsOf("links/clicks.csv")).toMatchObject([{ link_id: link.id, click_id }]);
  expect(rowsOf("links/links.csv")).toMatchObject([{ key: link.key, clicks: "1" }]);
  expect(JSON.parse(files["visitors/visitors.ndjson"])).toMatchObject({ email: "ada@example.com" });
  expect(JSON.parse(files["visitors/events.ndjson"])).toMatchObject({ type: "sale", amount: 500 });
  expect(JSON.parse(files["bans.ndjson"])).toMatchObject({ address: "11.0.0.1" });
  expect(files["audit-log.ndjson"]).toContain('"export.start"');
  const everything = JSON.stringify(files);
  for (const text of [secret, tenant.key, other.domain, other.tenant.user.email])
    expect(everything).not.toContain(text);
});

test("an export is mailed and audited, and its file goes when it expires, is deleted, or its site is reset", async () => {
  const site = await siteUnderTest();
  const { tenant, api } = site;
  const [expiring, deleted] = await Promise.all([1, 2, 3].map(() => exported(tenant, `${site.path}/exports`)));
  const mail = await mailbox.take(tenant.user.email, /export of the history of .* is ready/);
  expect(mail.link).toBe(`${process.env.BASE_URL}/${tenant.slug}/sites/${site.domain}/settings/imports`);
  for (const step of ["start", "complete", "download"]) await expectAudited(tenant.id, `export.${step}`);
  async function fileCount() {
    let count = 0;
    for await (const key of fileStore().keys()) count += Number(key.startsWith(tenant.id));
    return count;
  }

  const siteKey = await tenant.createKey({ siteId: (await tenant.addSite()).id });
  expect((await client(siteKey).get(`/api/v1/exports/${expiring.id}/download`)).status).toBe(404);
  await crossTenantDatabase().export.update({ where: { id: expiring.id }, data: { expiresAt: new Date() } });
  expect((await api.get(`/api/v1/exports/${expiring.id}/download`)).status).toBe(404);
  await removeExport({ ...tenant, organizationId: tenant.id }, { id: expiring.id, siteId: site.owner.id });
  await api.delete(`/api/v1/exports/${deleted.id}`);
  await vi.waitUntil(async () => (await fileCount()) === 1, { timeout: 30_000 });
  await api.post(`${site.path}/reset`);
  expect([await fileCount(), (await api.get("/api/v1/exports")).body.data]).toEqual([0, []]);
});

test("a file that fails half-way fails its archive, which is never stored cut short", async () => {
  async function* broken() {
    yield "a start";
    throw new Error("The store went away.");
  }
  await expect(fileStore().write("broken", zipOf({ "a.csv": broken() }))).rejects.toThrow("went away");
  await expect(fileStore().read("broken")).rejects.toMatchObject({ code: "ENOENT" });
});
