import { expect, test } from "vitest";
import { useGatehouse } from "../../support/gatehouse";
import { ended, formOf } from "../../support/imports";
import { siteUnderTest } from "../../support/stats";
import { expectAudited } from "../../support/tenants";

useGatehouse();

const VISITORS =
  "date,visitors,pageviews,bounces,visits,visit_duration\n2024-01-13,1200,3000,600,1500,9000\n2024-01-14,10,20,5,12,60\n";
const imports = { include: { imports: true } };
const upload = async ({ api, path }, files) => ended(api, await api.post(`${path}/imports`, formOf(files)));

test("totals merge on request, never count a day twice, and can be deleted", async () => {
  const site = await siteUnderTest();
  await site.backfill([{ timestamp: "2024-01-14T10:00:00Z" }]);
  await site.addGoal({ event_name: "Signup" });
  const done = await upload(site, {
    "a.csv": VISITORS,
    "b.csv": "date,name,visitors,events\n2024-01-13,Signup,120,130",
    "c.csv": "date,entry_page,visitors,entrances,bounces\n2024-01-13,/,3,3,1",
  });
  expect(done).toMatchObject({
    status: "completed",
    rows: 3,
    days_left_out: [{ from: "2024-01-14", reason: "native_data" }],
  });
  expect(await site.rows(["visitors"])).toEqual([[1]]);
  expect(await site.rows(["visitors", "bounce_rate"], ["time:day"], imports)).toEqual([
    ["2024-01-13", 1200, 40],
    ["2024-01-14", 1, 100],
  ]);
  expect(await site.rows(["events", "conversion_rate"], ["event:goal"], imports)).toEqual([["Signup", 130, 9.99]]);
  expect(await site.rows(["visits", "bounce_rate"], ["visit:entry_page"], imports)).toEqual([["/", 4, 50]]);
  const crossed = await site.query({ metrics: ["visitors"], dimensions: ["visit:os", "visit:source"], ...imports });
  expect(crossed.body.meta).toMatchObject({ imports_included: false, imports_skip_reason: "unsupported_query" });
  expect(await upload(site, { "a.csv": VISITORS })).toMatchObject({ status: "failed", rows: 0 });
  await site.api.delete(`/api/v1/imports/${done.id}`);
  expect(await site.rows(["visitors"], [], imports)).toEqual([[1]]);
  await expectAudited(site.tenant.id, "import.delete");
});

test("a file saved by a spreadsheet reads like a clean one, and a bad cell is named", async () => {
  const site = await siteUnderTest();
  const bad = await upload(site, { "v.csv": "date,visitors\n01/02/2024,5" });
  expect(bad.error).toContain("v.csv, line 2, column date");
  await upload(site, {
    "v (1).csv": Buffer.from("\uFEFFMy site\r\n\r\nDate; Visitors\r\n13.01.2024;1.200\r\n", "utf16le"),
  });
  expect(await site.rows(["visitors"], ["time:day"], imports)).toEqual([["2024-01-13", 1200]]);
  const wrong = await site.api.post(`${site.path}/imports`, formOf({ "pages.csv": "name,visitors\n/,4" }));
  expect(wrong.body.error.message).toContain("Fetch the full export");
});

test("Umami's rows become visits, in whatever order they come", async () => {
  const site = await siteUnderTest();
  await upload(site, {
    "e.csv":
      "session_id,event_id,url_path,event_type,event_name,created_at\ns,2,/b,2,Buy,2024-01-01 10:00:30\ns,1,/a,1,,2024-01-01 10:00:00\ns,3,/a,1,,2024-01-01 12:00:00",
    "d.csv": "session_id,event_id,data_key,string_value,number_value,data_type\ns,2,seats,1.0000,1,2",
  });
  expect(await site.rows(["visitors", "visits", "pageviews", "visit_duration"])).toEqual([[1, 2, 2, 15]]);
  expect(await site.rows(["events"], ["event:props:seats"])).toEqual([
    ["(none)", 2],
    ["1", 1],
  ]);
});

test("links keep their keys, and clashes and bad rows are reported by line", async () => {
  const { api } = await siteUnderTest();
  const file =
    "Short link,Destination URL\nhttps://go.example.com/Ab,https://example.com/1\ngo.example.com/aB,https://example.com/2\ngo.example.com/c,nowhere";
  const done = await ended(api, await api.post("/api/v1/links/import", formOf({ "links.csv": file })));
  expect(done).toMatchObject({
    rows: 1,
    problems: [{ line: 3, message: expect.stringContaining("only in case") }, { line: 4 }],
  });
  expect((await api.get("/api/v1/links")).body.data).toMatchObject([{ domain: "go.example.com", key: "Ab" }]);
});
