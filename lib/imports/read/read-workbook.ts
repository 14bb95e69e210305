import { buffer } from "node:stream/consumers";
import readWorkbookFile from "read-excel-file/node";
import { SaxesParser } from "saxes";
import { ZipFile } from "yazl";
import { SECOND } from "@/lib/platform/durations";
import { AppError, isAppError, messageOf } from "@/lib/platform/errors";
import { IMPORT_LIMITS, overLimit } from "../limits";
import type { CsvRecord } from "./split-records";
import type { Entry } from "./unpack";

export interface Sheet {
  name: string;
  records: CsvRecord[];
}

/** In cells: what even an empty row costs, and what a byte of XML does. */
const [ROW_WEIGHT, BYTE_WEIGHT] = [8, 0.05];

function localName(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

/** A cell's place such as `AB12`, or a row's number. */
function placeOf(reference: string): { row: number; column: number } {
  const [, letters, digits] = /^([A-Z]*)(\d+)$/.exec(reference) ?? [];
  if (letters === undefined) throw new Error(`"${reference.slice(0, 20)}" is no place in a sheet`);
  return { row: Number(digits), column: [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) };
}

/** How many sheets a part of a workbook lists, and how many cells lie between its corner and its furthest values. */
function measure(xml: Buffer): { sheets: number; cells: number } {
  let [sheets, row, column, lastRow, lastColumn] = [0, 0, 0, 0, 0];
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => {
    const tag = localName(name);
    if (tag === "sheet") sheets++;
    if (tag === "v" || tag === "is") [lastRow, lastColumn] = [row, Math.max(column, lastColumn)];
    if (tag !== "row" && tag !== "c") return;
    if (tag === "row") row++;
    column = 0;
    for (const [attribute, value] of Object.entries(attributes)) {
      if (localName(attribute) !== "r") continue;
      const place = placeOf(value);
      [row, column] = [Math.max(row, place.row), Math.max(column, place.column)];
    }
  });
  parser.write(xml.toString()).close();
  return { sheets, cells: Math.max(lastRow * lastColumn, row * ROW_WEIGHT, xml.length * BYTE_WEIGHT) };
}

/**
 * The library fills in every empty cell, so that one value in a far corner would take all memory. It gets an archive
 * of the parts that were measured, since it would not trust the upload's own list of sizes as we do.
 */
async function measuredCopy(name: string, parts: Entry[]): Promise<Buffer> {
  const zip = new ZipFile();
  let [sheets, largest] = [0, 0];
  for (const part of parts.filter((one) => /\.(xml|rels)$/.test(one.name))) {
    const xml = await buffer(part.bytes());
    const size = measure(xml);
    [sheets, largest] = [sheets + size.sheets, Math.max(largest, size.cells)];
    zip.addBuffer(xml, part.name, { compress: false });
  }
  if (!(sheets * largest <= IMPORT_LIMITS.workbookCells)) {
    const what = `${name} is too large a workbook, or has a value in a far corner; save the sheet as CSV`;
    throw overLimit(what, IMPORT_LIMITS.workbookCells, "cells, counting empty ones");
  }
  zip.end();
  return buffer(zip.outputStream);
}

function textOf(cell: unknown): string {
  if (!(cell instanceof Date)) return String(cell ?? "");
  // A time is kept as a fraction of a day, so 10:00 can come out a millisecond short.
  return new Date(Math.round(cell.getTime() / SECOND) * SECOND).toJSON() ?? "#DATE!";
}

/** The sheets that hold anything, without their blank rows. */
export async function readWorkbook(name: string, parts: Entry[]): Promise<Sheet[]> {
  const sheets = await measuredCopy(name, parts)
    .then((copy) => readWorkbookFile(copy))
    .catch((error) => {
      if (isAppError(error) || (error instanceof Error && "syscall" in error)) throw error;
      throw new AppError("invalid", `${name} could not be read as a workbook (${messageOf(error)}).`);
    });
  return sheets
    .map(({ sheet, data }) => ({
      name: sheet,
      records: data.flatMap((cells, index) =>
        cells.some((cell) => cell !== null) ? [{ line: index + 1, cells: cells.map(textOf) }] : [],
      ),
    }))
    .filter(({ records }) => records.length > 0);
}
