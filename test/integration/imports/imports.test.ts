import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { expireRows } from "@/lib/deletions/cross-tenant/expire-rows";
import { IMPORT_LIMITS } from "@/lib/imports/limits";
import { useGatehouse } from "../../support/gatehouse";
import { ended, formOf, importInto, workbookOf, zipOf } from "../../support/imports";
import { useMailbox } from "../../support/smtp";
import { siteUnderTest } from "../../support/stats";
import { expectAudited } from "../../support/tenants";

const mailbox = useMailbox();
useGatehouse({ settings: mailbox.settings });

const VISITORS =
  "date,visitors,pageviews,bounces,visits,visit_duration\n2024-01-13,1200,3000,600,1500,9000\n2024-01-14,10,20,5,12,60\n";
const imports = { include: { imports: true } };
const importLinks = async (api, files, fields) =>
  ended(api, await api.post("/api/v1/links/import", formOf(files, fields)));

test("totals merge on request, never count a day twice, and can be deleted", async () => {
  const site = await siteUnderTest();
  await site.backfill([{ timestamp: "2024-01-14T10:00:00Z" }]);
  await site.addGoal({ event_name: "Signup" });
  const done = await importInto(site, {
    "a.csv": VISITORS,
    "b.csv": "date,name,visitors,events\n2024-01-13,Signup,120,130",
    "c.csv": "date,entry_page,visitors,entrances,bounces\n2024-01-13,/,3,3,1",
    "d.csv": "date,country,region,city,visitors\n2024-01-13,DE,DE-BE,2950159,4",
  });
  expect(done).toMatchObject({
    status: "completed",
    rows: 4,
    days_left_out: [{ from: "2024-01-14", reason: "native_data" }],
  });
  expect(await site.rows(["visitors"])).toEqual([[1]]);
  expect(await site.rows(["visitors", "bounce_rate"], ["time:day"], imports)).toEqual([
    ["2024-01-13", 1200, 40],
    ["2024-01-14", 1, 100],
  ]);
  expect(await site.rows(["events", "conversion_rate"], ["event:goal"], imports)).toEqual([["Signup", 130, 9.99]]);
  expect(await site.rows(["visits", "bounce_rate"], ["visit:entry_page"], imports)).toEqual([["/", 4, 50]]);
  expect(await site.rows(["visitors"], ["visit:city", "visit:city_name"], imports)).toContainEqual([
    2950159,
    "Berlin",
    4,
  ]);
  const crossed = await site.query({ metrics: ["visitors"], dimensions: ["visit:os", "visit:source"], ...imports });
  expect(crossed.body.meta).toMatchObject({ imports_included: false, imports_skip_reason: "unsupported_query" });
  expect(await importInto(site, { "a.csv": VISITORS })).toMatchObject({ status: "failed", rows: 0 });
  await site.api.delete(`/api/v1/imports/${done.id}`);
  expect(await site.rows(["visitors"], [], imports)).toEqual([[1]]);
  await expectAudited(site.tenant.id, "import.delete");
});

test("a file saved by a spreadsheet reads like a clean one, and a bad cell is named", async () => {
  const site = await siteUnderTest();
  const bad = await importInto(site, { "v.csv": "date,visitors\n01/02/2024,5" });
  expect(bad.error).toContain("v.csv, line 2, column date");
  await importInto(site, {
    "v (1).csv": Buffer.from("\uFEFFMy site\r\n\r\nDate; Visitors\r\n13.01.2024;1.200\r\n", "utf16le"),
  });
  expect(await site.rows(["visitors"], ["time:day"], imports)).toEqual([["2024-01-13", 1200]]);
  const wrong = await site.api.post(`${site.path}/imports`, formOf({ "pages.csv": "name,visitors\n/,4" }));
  expect(wrong.body.error.message).toContain("Fetch the full export");
});

test("Umami's rows become visits, in whatever order they come", async () => {
  const site = await siteUnderTest();
  await importInto(site, {
    "e.csv":
      "session_id,event_id,url_path,event_type,event_name,created_at\ns,2,/b,2,Buy,2024-01-01 10:00:30\ns,1,/a,1,,2024-01-01 10:00:00\ns,3,/a,1,,2024-01-01 12:00:00",
    "d.csv": "session_id,event_id,data_key,string_value,number_value,data_type\ns,2,seats,1.0000,1,2.0",
  });
  expect(await site.rows(["visitors", "visits", "pageviews", "visit_duration"])).toEqual([[1, 2, 2, 15]]);
  expect(await site.rows(["events"], ["event:props:seats"])).toEqual([
    ["(none)", 2],
    ["1", 1],
  ]);
});

test("raw events may have a space after each comma, but need a name", async () => {
  const site = await siteUnderTest();
  const files = (name) => ({
    "events.csv": `timestamp, visitor_id, visit_id, name, pathname\n2024-01-01, 1, 1, ${name}, /a`,
    "visits.csv": "start, visitor_id, visit_id, is_bounce\n2024-01-01, 1, 1, true",
  });
  expect((await importInto(site, files(""))).error).toBe("events.csv, line 2, column name: is empty.");
  await importInto(site, files("pageview"));
  expect(await site.rows(["pageviews"], ["event:page"])).toEqual([["/a", 1]]);
});

test("a list of links as long as the limit is stored in several batches, and a longer or larger one is refused", async () => {
  const { api } = await siteUnderTest();
  const usual = { ...IMPORT_LIMITS };
  onTestFinished(() => void Object.assign(IMPORT_LIMITS, usual));
  IMPORT_LIMITS.links = 2001;
  const list = (length) => ({
    "a.csv": `key,url\n${Array.from({ length }, (_, n) => `k${n % 2000},https://example.com/${n}`).join("\n")}`,
  });
  const domain = "many.example.com";
  expect((await importLinks(api, list(2002), { domain })).error).toBe("Too many links: the limit is 2,001 rows.");
  expect(await importLinks(api, list(2001), { domain })).toMatchObject({
    rows: 2000,
    problems: [{ line: 2002, message: expect.stringContaining('"k0" is taken on line 2') }],
  });
  for (const name of ["linkBytes", "uploadBytes"]) {
    Object.assign(IMPORT_LIMITS, usual, { [name]: 1000 });
    const { status, body } = await api.post("/api/v1/links/import", formOf(list(100)));
    expect([status, body.error.message]).toEqual([413, expect.stringContaining("1,000 bytes")]);
  }
});

test("links keep their keys, and clashes and bad rows are reported by line", async () => {
  const { api } = await siteUnderTest();
  const file =
    "Short link,Destination URL\nhttps://go.example.com/Ab,https://example.com/1\ngo.example.com/aB,https://example.com/2\ngo.example.com/c,nowhere";
  const done = await importLinks(api, { "links.csv": file });
  expect(done).toMatchObject({
    rows: 1,
    problems: [{ line: 3, message: expect.stringContaining("only in case") }, { line: 4 }],
  });
  expect((await api.get("/api/v1/links")).body.data).toMatchObject([{ domain: "go.example.com", key: "Ab" }]);
  const unreadable = await importLinks(api, { "a.csv": "url,created\nhttps://example.com/,01/02/2024" });
  expect(unreadable).toMatchObject({ status: "failed", error: expect.stringContaining("line 2, column created") });
});

test("a zipped export is announced by mail and webhook, and so is a failure", async () => {
  const site = await siteUnderTest();
  await site.api.post("/api/v1/webhooks", {
    url: "https://hooks.example/",
    events: ["import.completed", "import.failed"],
  });
  const zip = await zipOf({
    "export/imported_visitors.csv": VISITORS,
    "export/notes.txt": "Hello",
    "__MACOSX/._a": "\0",
  });
  expect(await importInto(site, { "export (1).zip": zip })).toMatchObject({
    rows: 2,
    notes: [expect.stringContaining("notes.txt was not read")],
  });
  const { email } = site.tenant.user;
  const mail = await mailbox.take(email, /import of Plausible data for .* is complete/);
  expect(mail.text).toContain("Imported 2 rows from 2024-01-13 to 2024-01-14.");
  expect(mail.link).toBe(`${process.env.BASE_URL}/${site.tenant.slug}/sites/${site.domain}/settings/imports`);
  await importInto(site, { "again.zip": zip });
  expect((await mailbox.take(email, /failed/)).text).toContain(
    "Left out 2024-01-13 to 2024-01-14: already covered by an earlier import",
  );
  const deliveries = (await site.api.get("/api/v1/deliveries")).body.data;
  expect(deliveries.map(({ event_type }) => event_type)).toEqual(["import.failed", "import.completed"]);
});

test("imported totals serve comparisons and the older API, and the meta says what they lack", async () => {
  const site = await siteUnderTest();
  await site.backfill([{ timestamp: "2024-01-15T10:00:00Z" }]);
  const meta = async (query) => (await site.query({ metrics: ["visitors"], ...imports, ...query })).body.meta;
  expect(await meta()).toEqual({ imports_included: false, imports_skip_reason: "no_imported_data" });
  await importInto(site, { "v.csv": VISITORS, "p.csv": "date,page,visitors,pageviews\n2024-01-13,/,5,6" });

  const date_range = ["2024-01-15", "2024-01-15"];
  const include = { imports: true, compare: { mode: "previous_period" } };
  const compared = (await site.query({ metrics: ["visitors"], date_range, include })).body;
  expect(compared.results).toMatchObject([{ metrics: [1], comparison: { metrics: [10], change: [-90] } }]);
  expect(await meta({ date_range })).toEqual({ imports_included: false, imports_skip_reason: "out_of_range" });
  expect(await meta({ dimensions: ["time:hour"] })).toMatchObject({ imports_skip_reason: "unsupported_interval" });
  expect(
    await meta({ metrics: ["bounce_rate", "scroll_depth"], filters: [["is", "event:page", ["/"]]] }),
  ).toMatchObject({
    imports_included: true,
    metric_warnings: {
      bounce_rate: { code: "no_imported_bounce_rate" },
      scroll_depth: { code: "no_imported_scroll_depth" },
    },
  });

  const v1 = async (route, rest) =>
    (
      await site.api.get(
        `/api/v1/stats/${route}?site_id=${site.domain}&period=custom&date=2024-01-13,2024-01-15&${rest}`,
      )
    ).body.results;
  expect(await v1("aggregate", "")).toEqual({ visitors: { value: 1 } });
  expect(await v1("aggregate", "with_imported=true")).toEqual({ visitors: { value: 1211 } });
  expect((await v1("timeseries", "with_imported=true")).map(({ visitors }) => visitors)).toEqual([1200, 10, 1]);
  expect(await v1("breakdown", "with_imported=true&property=event:page")).toEqual([{ page: "/", visitors: 6 }]);
});

test("retention keeps old days out of an import and removes them later, and a reset removes the rest", async () => {
  const site = await siteUnderTest();
  const keep = (retention_days) => site.api.put(site.path, { retention_days });
  const day = (ago) => new Date(Date.now() - ago * 86_400_000).toISOString().slice(0, 10);
  await keep(100);
  const done = await importInto(site, {
    "v.csv": `date,visitors\n${day(200)},1\n${day(50)},20\n${day(5)},300\n${day(-5)},4000`,
  });
  expect(done.days_left_out.map(({ reason }) => reason)).toEqual(["expired", "future"]);
  await keep(10);
  await expireRows();
  expect(await site.rows(["visitors"], [], imports)).toEqual([[300]]);
  await site.api.post(`${site.path}/reset`);
  expect(await site.rows(["visitors"], [], imports)).toEqual([[0]]);
});

test.each([
  [{ "pages.csv": "x,y\n/,4" }, 422, "Fetch the raw export"],
  [{ "r.csv": "# ------\n# Start date: 20250101\nPage,Views\n/,4" }, 422, "through the Data API"],
  [{ "empty.csv": "" }, 422, "empty.csv is empty"],
  [{ "v.csv": VISITORS, "e.csv": "session_id,url_path,event_type,created_at" }, 422, "one at a time"],
  [{ "long.csv": "a".repeat(300_000) }, 413, "250,000 characters"],
  [{ "a.xlsx": await workbookOf([["date"]]), "b.xlsx": await workbookOf([["date"]]) }, 413, "one at a time"],
  [{}, 422, "Choose a file"],
])("an upload that cannot work is refused at once: %#", async (files, status, reason) => {
  const { api, path } = await siteUnderTest();
  const answer = await api.post(`${path}/imports`, formOf(files, { date_order: "dmy" }));
  expect([answer.status, answer.body.error.message]).toEqual([status, expect.stringContaining(reason)]);
});

test("damaged files get a refusal or a result, and never an error of ours", async () => {
  const site = await siteUnderTest();
  const links = "key,url,created_at\na,https://example.com/,2024-01-01\n";
  const samples = [
    VISITORS,
    links,
    await zipOf({ "v.csv": VISITORS }),
    await workbookOf([["url"], ["https://a.example/"]]),
  ];
  const damage = fc.tuple(
    fc.constantFrom(...samples),
    fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 4 }),
  );
  for (const [sample, changes] of fc.sample(damage, { seed: 8, numRuns: 120, unbiased: true })) {
    const bytes = Buffer.from(sample);
    for (const [at, value] of changes) bytes[at % bytes.length] = value;
    const { status } = await site.api.post("/api/v1/links/import/preview", formOf({ file: bytes }));
    expect([200, 413, 422], bytes.toString("base64")).toContain(status);
  }
});

test("links come from Dub, YOURLS and a workbook, and deleting their import archives them", async () => {
  const { api } = await siteUnderTest();
  const files = {
    "Dub Links Export.csv": `Short link,Destination URL,Clicks,Created at,Tags,Archived
https://go.example.com,https://example.com/,7,2026-01-15T10:30:00.000Z,"'=a, b",No
https://dub.sh/%F0%9F%8E%89,https://example.com/party,0,2026-01-15T10:30:00.000Z,,No`,
    "yourls_export.csv": "source,target,hits\r\n/abc/,https://example.com/a,12\r\n",
    "links.xlsx": await workbookOf([
      ["Our links"],
      ["Slug", "Long URL", "Clicks", "Created"],
      [2024, "example.com/x", 1200, new Date("2024-03-01")],
    ]),
  };
  const done = await importLinks(api, files, { domain: "s.example.com" });
  expect(done).toMatchObject({ rows: 4, problems: [] });
  expect(done.notes).toContain("Links on go.example.com are kept, and will work once you verify that domain.");
  expect((await api.get("/api/v1/links")).body.data.toReversed()).toMatchObject([
    { domain: "go.example.com", key: "_root", total_clicks: 7, tags: ["=a", "b"] },
    { domain: "s.example.com", key: "🎉" },
    { domain: "s.example.com", key: "abc", total_clicks: 12 },
    { key: "2024", url: "https://example.com/x", total_clicks: 1200, created_at: "2024-03-01T00:00:00.000Z" },
  ]);
  expect(await importLinks(api, files, { domain: "s.example.com" })).toMatchObject({ rows: 0, skipped: 4 });
  await api.delete(`/api/v1/imports/${done.id}`);
  expect((await api.get("/api/v1/links")).body.data).toEqual([]);
});
