import { expect, test } from "vitest";
import { useGatehouse } from "../../support/gatehouse";
import { siteUnderTest } from "../../support/stats";

useGatehouse({ worker: false });

const line = (fields) =>
  JSON.stringify({
    timestamp: "2024-01-01T00:00:00Z",
    visitor: "a",
    name: "pageview",
    hostname: "h",
    pathname: "/é",
    ...fields,
  });

test("a late event joins two visits across a month's end, and an earlier one takes over the visit's source", async () => {
  const site = await siteUnderTest();
  await site.backfill([{ timestamp: "2024-02-01T00:50:00Z", pathname: "/last", source: "Bing", city: 5 }]);
  await site.backfill([{ timestamp: "2024-02-01T00:10:00Z", source: "Bing" }]);
  expect(await site.rows(["visits"])).toEqual([[2]]);
  await site.backfill([{ timestamp: "2024-02-01T00:30:00Z" }]);
  await site.backfill([{ timestamp: "2024-01-31T23:50:00Z", pathname: "/first", source: "Google", city: 7 }]);

  const ends = ["visit:entry_page", "visit:exit_page"];
  expect(await site.rows(["visits", "visit_duration"], ends)).toEqual([["/first", "/last", 1, 3600]]);
  expect(await site.rows(["visits", "pageviews"], ["visit:source", "visit:city"])).toEqual([["Google", 7, 1, 4]]);
});

test("thousands of visitors can be continued by a second request", async () => {
  const site = await siteUnderTest();
  const everyone = (timestamp, source) =>
    Array.from({ length: 4500 }, (_, visitor) => ({ timestamp, visitor, source }));
  await site.backfill(everyone("2024-01-01T10:10:00Z", "Bing"));
  await site.backfill(everyone("2024-01-01T10:00:00Z", "Google"));
  expect(await site.rows(["visits", "pageviews", "bounce_rate"], ["visit:source"])).toEqual([
    ["Google", 4500, 9000, 0],
  ]);
});

test("a file is read the same with a byte-order mark, CRLF, blank lines, nulls or UTF-16", async () => {
  const site = await siteUnderTest();
  const text = `\uFEFF${line({ source: null })}\r\n\r\n${line()}\r\n`;
  for (const body of [text, Buffer.from(text, "utf16le")]) {
    expect((await site.api.post(`${site.path}/backfill`, body)).body).toEqual({ accepted: 2 });
  }
  expect(await site.rows(["pageviews"], ["event:page"])).toEqual([["/é", 4]]);
});

test.each([
  ["not json", 422, /Line 2: Not a JSON object/],
  [line({ timestamp: "2024-01-01 00:00" }), 422, /Line 2: timestamp/],
  [line({ visitor: undefined }), 422, /Line 2: visitor/],
  [line({ revenue: { amount: 1, currency: "Euro" } }), 422, /Line 2: revenue/],
  ["{}\n".repeat(200_000), 413, /200,000 lines/],
])("bad input %# is refused by line, and nothing is stored", async (bad, status, message) => {
  const site = await siteUnderTest();
  const answer = await site.api.post(`${site.path}/backfill`, `${line()}\n${bad}`);
  expect([answer.status, answer.body.error.message]).toEqual([status, expect.stringMatching(message)]);
  expect(await site.rows(["events"])).toEqual([[0]]);
});

test("a time may be written as databases write it", async () => {
  const site = await siteUnderTest();
  const spellings = ["2024-01-01 12:00:00+02", "2024-01-01T05:00:00.5-0500", "2024-01-01T15:45:00+05:45"];
  await site.backfill(spellings.map((timestamp) => ({ timestamp })));
  expect(await site.rows(["pageviews", "visit_duration"], ["time:hour"])).toEqual([["2024-01-01 10:00:00", 3, 0]]);
});
