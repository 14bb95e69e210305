import iconv from "iconv-lite";
import { z } from "zod";
import { unpacked } from "@/lib/platform/text/read-lines";
import { storableText } from "@/lib/platform/text/user-text";
import { IMPORT_LIMITS } from "../limits";
import { decodeText } from "./decode-text";
import { readWorkbook } from "./read-workbook";
import { columnKey, Layout, Row } from "./row";
import { orderShownBy } from "./spellings";
import { type CsvRecord, RecordSplitter } from "./split-records";
import { type Entry, type LocalFile, unpack } from "./unpack";

/** Answers to what a file can leave open. */
export const readOptions = z.object({
  encoding: z
    .string()
    .max(40)
    .refine((name): boolean => iconv.encodingExists(name), "Is not a known encoding")
    .optional(),
  date_order: z.enum(["dmy", "mdy"]).optional(),
});

export interface ReadContext extends z.output<typeof readOptions> {
  /** The header is the line near the top that names most of these. */
  knownColumns: string[];
  note(text: string): void;
}

export interface Table {
  layout: Layout;
  /** The lines above the header. */
  preamble: string[];
  firstRows: Row[];
  size: number;
  /** How much of `size` the latest pass has covered. */
  bytesRead: number;
  /** Every row, many at a time. Each call reads the file again. */
  rows(): AsyncIterable<Row[]>;
}

const DELIMITERS = [",", ";", "\t", "|"];
const HEAD = { characters: 65_536, records: 30 };

interface Candidate {
  delimiter: string;
  records: CsvRecord[];
}

function findHeader(candidates: Candidate[], knownColumns: string[]): Candidate & { at: number } {
  const known = new Set(knownColumns.map(columnKey));
  let best = { delimiter: ",", records: [] as CsvRecord[], at: 0, score: 0 };
  for (const candidate of candidates) {
    for (const [at, { cells }] of candidate.records.slice(0, HEAD.records).entries()) {
      const keys = new Set(cells.map(columnKey).filter(Boolean));
      const named = [...keys].filter((key) => known.has(key)).length;
      // A single known word may as well be a value, so then the widest line wins.
      const score = named > 1 ? 10_000 * named : keys.size;
      if (score > best.score) best = { ...candidate, at, score };
    }
  }
  return best;
}

function tableOf(
  entry: Entry,
  candidates: Candidate[],
  context: ReadContext,
  read: (table: Table, delimiter: string) => AsyncIterable<CsvRecord[]>,
): Table {
  const { delimiter, records, at } = findHeader(candidates, context.knownColumns);
  const { cells = [], line = 0 } = records[at] ?? {};
  const hasHeader = !cells.some((cell) => /^\s*https?:\/\//i.test(cell));
  const header = cells.map((cell, index) => (hasHeader && storableText(cell).trim()) || `Column ${index + 1}`);
  const layout = new Layout(storableText(entry.name), header, delimiter === ";");
  layout.dateOrder = context.date_order;
  layout.isPadded = cells.some((cell) => cell !== cell.trim());
  // Files that were joined end to end repeat their header.
  const isHeader = (record: CsvRecord): boolean => cells.every((cell, index) => record.cells[index] === cell);
  const toRows = (some: CsvRecord[]): Row[] =>
    some
      .filter((record) => !hasHeader || (record.line > line && !isHeader(record)))
      .map((record) => new Row(layout, record));
  const table: Table = {
    layout,
    preamble: records.slice(0, at).map((record) => record.cells.join(delimiter)),
    firstRows: toRows(records).slice(0, HEAD.records),
    size: entry.size,
    bytesRead: 0,
    async *rows() {
      table.bytesRead = 0;
      for await (const some of read(table, delimiter)) yield toRows(some);
      table.bytesRead = table.size;
    },
  };
  return table;
}

async function openText(entry: Entry, context: ReadContext): Promise<Table> {
  async function* counted(progress: { bytesRead: number }): AsyncIterable<Uint8Array> {
    for await (const chunk of entry.bytes()) {
      progress.bytesRead += chunk.length;
      yield chunk;
    }
  }
  const textOf = (progress: { bytesRead: number }): AsyncIterable<string> =>
    decodeText(entry.name, unpacked(counted(progress), IMPORT_LIMITS.unpackedBytes), context);

  let head = "";
  for await (const text of textOf({ bytesRead: 0 })) {
    head += text;
    if (head.length > IMPORT_LIMITS.lineLength || (head.length > HEAD.characters && /[\r\n]/.test(head))) break;
  }
  if (head.length > IMPORT_LIMITS.lineLength) new RecordSplitter(entry.name, ",").push(head);
  const candidates = DELIMITERS.map((delimiter) => ({
    delimiter,
    records: new RecordSplitter(entry.name, delimiter).push(`${head.slice(0, HEAD.characters)}\n`),
  }));
  return tableOf(entry, candidates, context, async function* (table, delimiter) {
    const splitter = new RecordSplitter(entry.name, delimiter);
    for await (const text of textOf(table)) yield splitter.push(text);
    yield splitter.end();
  });
}

/** The list may follow a cover sheet, so the sheet with the likeliest header is the one that is read. */
async function openWorkbook(entry: Entry, parts: Entry[], context: ReadContext): Promise<Table> {
  const sheets = await readWorkbook(entry.name, parts);
  const candidates = sheets.map(({ records }) => ({ delimiter: ",", records }));
  const { records } = findHeader(candidates, context.knownColumns);
  for (const { name } of sheets.filter((sheet) => sheet.records !== records)) {
    context.note(`The sheet "${name}" of ${entry.name} was not read. To import it, save it as a file of its own.`);
  }
  return tableOf(entry, [{ delimiter: ",", records }], context, async function* () {
    yield records;
  });
}

/** Finds out from all the files whether 01/02/2024 has the day first. If none shows it, such a date is refused. */
export async function settleDateOrder(tables: Table[], columnOf: (table: Table) => string): Promise<void> {
  const open = tables.filter(
    (table) => !table.layout.dateOrder && table.firstRows.some((row) => orderShownBy(row.text(columnOf(table)))),
  );
  for (const table of open) {
    for await (const rows of table.rows()) {
      const order = rows.map((row) => orderShownBy(row.text(columnOf(table)))).find((one) => one && one !== "either");
      if (!order) continue;
      for (const { layout } of open) layout.dateOrder = order === "dmy" ? "dmy" : "mdy";
      return;
    }
  }
}

/** The one reader of users' files: CSV in any usual encoding and dialect, gzip, ZIP and Excel workbooks. */
export async function openTables(files: LocalFile[], context: ReadContext): Promise<Table[]> {
  const tables: Table[] = [];
  for (const entry of await unpack(files)) {
    tables.push(await (entry.parts ? openWorkbook(entry, entry.parts, context) : openText(entry, context)));
  }
  return tables;
}
