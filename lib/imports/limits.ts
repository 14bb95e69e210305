import { AppError } from "@/lib/platform/errors";

export const IMPORT_LIMITS = {
  uploadBytes: 2e9,
  unpackedBytes: 20e9,
  /** Files in an upload, counting those inside its archives. */
  entries: 500,
  lineLength: 250_000,
  /** A workbook is read whole, unlike text. */
  workbookBytes: 100e6,
  /** The largest sheet, up to its furthest value, times the number of sheets. */
  workbookCells: 20e6,
  links: 100_000,
  /** All links are read before the first is stored. */
  linkBytes: 100e6,
};

/** How much an import or export holds in memory at once. */
export const BATCH_SIZES = {
  rows: 25_000,
  /** So that long lines make small batches. */
  characters: 12e6,
  /** Of rows that are read back by visitor. These span every month, and each month is a write of its own. */
  sliceCharacters: 24e6,
};

export function overLimit(what: string, limit: number, unit: string): AppError {
  return new AppError("too_large", `${what}: the limit is ${limit.toLocaleString("en")} ${unit}.`);
}
