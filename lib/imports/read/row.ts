import { DAY } from "@/lib/platform/durations";
import { AppError } from "@/lib/platform/errors";
import { unescapeFormula } from "@/lib/platform/text/csv";
import { storableText } from "@/lib/platform/text/user-text";
import { type DateOrder, readCount, readTime, Unreadable, type WrittenTime } from "./spellings";
import type { CsvRecord } from "./split-records";

/** Columns are matched whatever their case, spacing and punctuation. */
export function columnKey(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
}

/** What the rows of one file share. */
export class Layout {
  dateOrder?: DateOrder;
  /** Its header has spaces round the separators, so those round a cell are no part of it either. */
  isPadded = false;
  private readonly positions = new Map<string, number>();

  constructor(
    readonly name: string,
    readonly header: string[],
    readonly hasDecimalComma: boolean,
  ) {}

  /** -1 for a column that the file lacks. */
  positionOf(column: string): number {
    let position = this.positions.get(column);
    if (position === undefined) {
      position = column ? this.header.map(columnKey).indexOf(columnKey(column)) : -1;
      this.positions.set(column, position);
    }
    return position;
  }

  has(...columns: string[]): boolean {
    return columns.every((column) => this.positionOf(column) >= 0);
  }
}

/** A line of a file. A column that the file lacks is empty or 0, and a cell that cannot be read names its place. */
export class Row {
  readonly line: number;
  readonly cells: string[];

  constructor(
    readonly layout: Layout,
    { line, cells }: CsvRecord,
  ) {
    this.line = line;
    this.cells = cells;
  }

  /** Keeps surrounding spaces, for files that only programs write. */
  exact(column: string): string {
    const position = this.layout.positionOf(column);
    if (position < 0) return "";
    const cell = this.cells[position] ?? "";
    return unescapeFormula(this.layout.isPadded ? cell.trim() : cell);
  }

  text(column: string): string {
    const text = this.exact(column).trim();
    if (text === "\\N") return "";
    return text && storableText(text);
  }

  count(column: string, max: number = Number.MAX_SAFE_INTEGER): number {
    if (this.layout.positionOf(column) >= this.cells.length) throw this.problem(column, "the line ends before it");
    const count = this.accept(column, readCount(this.text(column), this.layout.hasDecimalComma));
    return this.accept(column, count > max ? new Unreadable(`is more than ${max.toLocaleString("en")}`) : count);
  }

  /** Milliseconds from 1970. A time without a zone is in UTC. */
  instant(column: string): number {
    const { local, offset } = this.time(column);
    return local - offset;
  }

  /** The date as it is written, in days from 1970. */
  day(column: string): number {
    return Math.floor(this.time(column).local / DAY);
  }

  /** More cells than columns means that they have slipped, so that none can be trusted. */
  refuseExtraCells(): void {
    const { name, header } = this.layout;
    if (this.cells.length <= header.length || !this.cells.slice(header.length).some((cell) => cell.trim())) return;
    const counts = `${this.cells.length} cells under ${header.length} columns`;
    throw new AppError(
      "invalid",
      `${name}, line ${this.line}: ${counts}. Put quotes round text that has the separator.`,
    );
  }

  problem(column: string, message: string): AppError {
    const title = this.layout.header[this.layout.positionOf(column)] ?? column;
    return new AppError(
      "invalid",
      storableText(`${this.layout.name}, line ${this.line}, column ${title}: ${message}.`),
    );
  }

  private time(column: string): WrittenTime {
    return this.accept(column, readTime(this.text(column), this.layout.dateOrder));
  }

  private accept<Value>(column: string, value: Value | Unreadable): Value {
    if (!(value instanceof Unreadable)) return value;
    throw this.problem(column, `"${this.text(column).slice(0, 60)}" ${value.reason}`);
  }
}
