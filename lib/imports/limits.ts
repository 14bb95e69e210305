import { AppError } from "@/lib/platform/errors";

export const IMPORT_LIMITS = {
  uploadBytes: 2e9,
  unpackedBytes: 20e9,
  /** Files in an upload, counting those inside its archives. */
  entries: 500,
  lineLength: 250_000,
  /** A workbook is read whole, unlike text. */
  workbookBytes: 100e6,
  links: 100_000,
  /** Links are stored in one transaction, so all of them are held at once. */
  linkBytes: 100e6,
};

export function overLimit(what: string, limit: number, unit: string): AppError {
  return new AppError("too_large", `${what}: the limit is ${limit.toLocaleString("en")} ${unit}.`);
}
