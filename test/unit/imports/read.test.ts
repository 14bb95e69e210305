import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { gzipSync } from "node:zlib";
import { parse } from "csv-parse/sync";
import { stringify } from "csv-stringify/sync";
import fc from "fast-check";
import iconv from "iconv-lite";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { IMPORT_LIMITS } from "@/lib/imports/limits";
import { openTables, settleDateOrder } from "@/lib/imports/read/open-tables";
import { readCount, readTime, Unreadable } from "@/lib/imports/read/spellings";
import { RecordSplitter } from "@/lib/imports/read/split-records";
import { workbookOf, zipOf } from "../../support/imports";

const folder = mkdtempSync(`${tmpdir()}/gatehouse-read-`);
afterAll(() => rmSync(folder, { recursive: true }));

async function read(content, options) {
  const file = { name: "a.csv", path: `${folder}/upload` };
  writeFileSync(file.path, await content);
  const tables = await openTables([file], { knownColumns: ["date", "page", "visitors"], note() {}, ...options });
  await settleDateOrder(tables, () => "date");
  const found = [];
  for (const table of tables) {
    for await (const rows of table.rows()) {
      for (const row of rows) {
        row.refuseExtraCells();
        found.push([new Date(row.instant("date")).toISOString().slice(0, 10), row.text("page"), row.count("visitors")]);
      }
    }
  }
  return found;
}

const CLEAN = "date,page,visitors\n2024-01-02,/café,1200\n2024-01-13,/€,5\n";

test.each(
  Object.entries({
    "as it came": CLEAN,
    "with a byte-order mark": `\uFEFF${CLEAN}`,
    "in UTF-16": iconv.encode(CLEAN, "utf-16le", { addBOM: true }),
    "in UTF-16 without a mark": iconv.encode(CLEAN, "utf-16be"),
    "in a Windows code page": iconv.encode(CLEAN, "windows-1252"),
    "with tabs and CRLF": CLEAN.replaceAll(",", "\t").replaceAll("\n", "\r\n"),
    "with bare carriage returns": CLEAN.replaceAll("\n", "\r"),
    "by a German Excel": "sep=;\nDate ; Page;VISITORS;;\n02.01.2024;/café;1.200;;\n;;;;\n13.01.2024;/€;5,00;;",
    "by an American Excel": 'date,page,visitors\n1/2/24,/café,"1,200"\n1/13/24,/€,5.0',
    "with points in month-first dates": CLEAN.replace(/2024-(..)-(..)/g, "$1.$2.2024"),
    "under a title": `Visitors, by page\n\n${CLEAN}\n\n`,
    "from two joined files": CLEAN.replace("\n2024-01-13", "\ndate,page,visitors$&"),
    "with gzip": gzipSync(CLEAN),
    "in a ZIP from a Mac": zipOf({ "export/a.csv": CLEAN, "__MACOSX/export/._a.csv": "\0\x05", ".DS_Store": "\0" }),
    "with gzip inside a ZIP": zipOf({ "a.csv.gz": gzipSync(CLEAN) }, { compress: false }),
    "as a workbook": workbookOf([
      ["Date", "Page", "Visitors"],
      [new Date("2024-01-02"), "/café", 1200],
      [new Date("2024-01-13"), "/€", 5],
    ]),
  }),
)("a file saved %s reads like a clean one", async (_, content) => {
  expect(await read(content)).toEqual([
    ["2024-01-02", "/café", 1200],
    ["2024-01-13", "/€", 5],
  ]);
});

test("a workbook's list is found behind a cover sheet, and the sheets that are passed over are named", async () => {
  const notes = [];
  const list = [
    ["Date", "Page", "Visitors"],
    [new Date("2024-01-01T23:59:59.999Z"), "/", 7],
  ];
  const workbook = workbookOf([["Our", "visitors", "of", "January"]], [], list);
  expect(await read(workbook, { note: (text) => notes.push(text) })).toEqual([["2024-01-02", "/", 7]]);
  expect(notes).toEqual([expect.stringContaining('"Sheet 1" of a.csv was not read')]);
});

test("a small workbook with a value in the far corner is refused before its empty cells are filled in", async () => {
  const rows = Object.assign([["date"]], { 1048575: Object.assign([], { 16383: 1 }) });
  await expect(read(workbookOf(rows))).rejects.toThrow("the limit is 20,000,000 cells");
});

test("what a file leaves open is asked for, by place, and then used", async () => {
  const russian = iconv.encode("date,page,visitors\n01/02/2024,/новости,1", "windows-1251");
  await expect(read(russian)).rejects.toThrow(/a\.csv, near line 2: .* give the encoding/);
  const encoding = "windows-1251";
  await expect(read(russian, { encoding })).rejects.toThrow(/a\.csv, line 2, column date: .* date_order/);
  expect(await read(russian, { encoding, date_order: "dmy" })).toEqual([["2024-02-01", "/новости", 1]]);
});

test.each([
  ['date,page,visitors\n2024-01-01,"two\nlines",1\n2024-01-02,/,-1', 'line 4, column visitors: "-1"'],
  ["date,page,visitors\n2024-02-30,/,1", 'line 2, column date: "2024-02-30" is not a date'],
  ["date,page,visitors\n2024-01-01,/a,b,1", "line 2: 4 cells under 3 columns"],
  ["date,page,visitors\n2024-01-01,/", "line 2, column visitors: the line ends before it"],
  ['date,page,visitors\n2024-01-01,"/,1', "line 2: a quote is never closed"],
  [
    Buffer.concat([Buffer.from(CLEAN), Buffer.from("2024-01-14,/é,1", "latin1")]),
    "near line 4: the text is not all UTF-8",
  ],
  [gzipSync(CLEAN).subarray(0, 40), "damaged or cut off"],
  [zipOf({ "a.csv": CLEAN }).then((zip) => zip.subarray(0, 100)), "a.csv is damaged"],
  [
    zipOf({ "a.csv": CLEAN }, { compress: false }).then((zip) =>
      zip.fill("7", zip.indexOf("1200"), zip.indexOf("1200") + 1),
    ),
    "fails its checksum",
  ],
])("a broken file is refused with the cause: %#", async (content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

test.each([
  ["entries", 2, zipOf({ a: CLEAN, b: CLEAN, c: CLEAN })],
  ["unpackedBytes", 1000, zipOf({ a: CLEAN.repeat(100) })],
  ["unpackedBytes", 1000, gzipSync(CLEAN.repeat(100))],
  ["lineLength", 20, CLEAN],
  ["workbookBytes", 100, workbookOf([["date"]])],
])("the limit on %s is enforced and named", async (name, limit, content) => {
  const usual = IMPORT_LIMITS[name];
  onTestFinished(() => void Object.assign(IMPORT_LIMITS, { [name]: usual }));
  IMPORT_LIMITS[name] = limit;
  const message = expect.stringContaining(`limit is ${limit.toLocaleString("en")} `);
  await expect(read(content)).rejects.toMatchObject({ code: "too_large", message });
});

test.each([
  ...["20240131", "2024/1/31", "31 Jan 2024", "January 31, 2024", "31-Jan-24", "45322", "1706659200"].map((text) => [
    text,
    0,
  ]),
  ["2024-01-31T08:30:00+0830", 0],
  ["1/31/2024 1:00:00 PM", 13],
  ["2024-01-31 02:00:00.000 UTC", 2],
])("%s is read as a time", (text, hour) => {
  const { local, offset } = readTime(text);
  expect(local - offset).toBe(Date.UTC(2024, 0, 31, hour));
});

test("counts may be grouped, and one that is not whole is never rounded", () => {
  for (const text of [
    "1234567",
    "1,234,567",
    "1.234.567",
    "1 234 567",
    "1’234’567",
    "12,34,567",
    "1234567.00",
    "1.234567E+06",
    "１２３４５６７",
  ]) {
    expect(readCount(text, false), text).toBe(1_234_567);
  }
  for (const text of ["1.5", "1,5", "12.000", "-3", "1.23E+11", "1.25E+01", "n/a"])
    expect(readCount(text, false), text).toBeInstanceOf(Unreadable);
});

test("the splitter agrees with csv-parse, wherever the chunks end", () => {
  const cell = fc.string({ unit: fc.constantFrom("a", "é", " ", '"', ",", "\n", "\r\n"), maxLength: 5 });
  const table = fc.array(fc.array(cell, { minLength: 1, maxLength: 4 }), { maxLength: 6 });
  const property = fc.property(
    table,
    fc.constantFrom("\n", "\r\n"),
    fc.integer({ min: 1, max: 9 }),
    (rows, end, size) => {
      const text = stringify(rows, { record_delimiter: end, quoted_match: /[\r\n]/ });
      const splitter = new RecordSplitter("a.csv", ",");
      const chunks = text.match(new RegExp(`.{1,${size}}`, "gs")) ?? [];
      const records = [...chunks.flatMap((chunk) => splitter.push(chunk)), ...splitter.end()];
      const expected = parse(text, { relax_column_count: true }).filter((cells) => cells.join("").trim());
      expect(records.map(({ cells }) => cells)).toEqual(expected);
    },
  );
  fc.assert(property, { seed: 8, numRuns: 1000 });
});

test("any mix of separators, quotes and stray bytes is read or refused, and never crashes", async () => {
  const pieces = [
    '"',
    ",",
    ";",
    "\t",
    "\n",
    "\r",
    "\0",
    "\xff",
    "\xc3",
    "date",
    "visitors",
    "2024-01-01",
    "1/2/3",
    "9",
  ];
  const property = fc.asyncProperty(fc.array(fc.constantFrom(...pieces), { maxLength: 40 }), async (parts) => {
    const outcome = await read(Buffer.from(parts.join(""), "latin1")).catch((error) => error);
    expect(Array.isArray(outcome) || outcome.code === "invalid", String(outcome)).toBe(true);
  });
  await fc.assert(property, { seed: 8, numRuns: 400 });
});
