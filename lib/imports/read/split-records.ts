import { AppError } from "@/lib/platform/errors";
import { IMPORT_LIMITS, overLimit } from "../limits";

export interface CsvRecord {
  /** Where it starts, from 1. */
  line: number;
  cells: string[];
}

const [QUOTE, CR, LF, SPACE] = [34, 13, 10, 32];

/** The position of the quote that closes a cell, or -1. Doubled quotes are part of the text. */
function closingQuote(text: string, from: number): number {
  let at = text.indexOf('"', from);
  while (at >= 0 && text.charCodeAt(at + 1) === QUOTE) at = text.indexOf('"', at + 2);
  return at;
}

/** Fills `cells` from the record at `start` and returns where its line break is, or -1 if the text ends first. */
function scanRecord(text: string, start: number, delimiter: number, cells: string[]): number {
  for (let at = start; ; at++) {
    let quoted = "";
    let opening = at;
    while (text.charCodeAt(opening) === SPACE) opening++;
    const isQuoted = text.charCodeAt(opening) === QUOTE;
    if (isQuoted) {
      const closing = closingQuote(text, opening + 1);
      if (closing < 0) return -1;
      quoted = text.slice(opening + 1, closing);
      if (quoted.includes('"')) quoted = quoted.replaceAll('""', '"');
      at = closing + 1;
    }
    const from = at;
    let code = text.charCodeAt(at);
    while (code !== delimiter && code !== LF && code !== CR && at < text.length) code = text.charCodeAt(++at);
    if (at >= text.length) return -1;
    const rest = text.slice(from, at);
    cells.push(isQuoted ? quoted + rest.trimEnd() : rest);
    if (code !== delimiter) return at;
  }
}

/**
 * Cuts text into records as it arrives, leaving out blank ones, and tracks the lines that messages name. csv-parse
 * takes eight times as long for that: 28 s for a million of Umami's rows, which is half of an import's time budget.
 */
export class RecordSplitter {
  private unfinished = "";
  private line = 1;

  constructor(
    private readonly fileName: string,
    private readonly delimiter: string,
  ) {}

  push(chunk: string): CsvRecord[] {
    const text = this.unfinished + chunk;
    const records: CsvRecord[] = [];
    let start = 0;
    for (;;) {
      const cells: string[] = [];
      const end = scanRecord(text, start, this.delimiter.charCodeAt(0), cells);
      if ((end < 0 ? text.length : end) - start > IMPORT_LIMITS.lineLength) {
        const what = `${this.fileName}, line ${this.line} is too long, or opens a quote that is never closed`;
        throw overLimit(what, IMPORT_LIMITS.lineLength, "characters");
      }
      // A carriage return at the very end may be half of a line break.
      if (end < 0 || (end === text.length - 1 && text.charCodeAt(end) === CR)) break;
      if (cells.some((cell) => cell.trim())) records.push({ line: this.line, cells });
      for (let at = text.indexOf("\n", start); at >= 0 && at < end; at = text.indexOf("\n", at + 1)) this.line++;
      this.line++;
      start = end + (text.startsWith("\r\n", end) ? 2 : 1);
    }
    this.unfinished = text.slice(start);
    return records;
  }

  end(): CsvRecord[] {
    const records = this.push("\n");
    if (!this.unfinished) return records;
    throw new AppError("invalid", `${this.fileName}, line ${this.line}: a quote is never closed. Is the file cut off?`);
  }
}
