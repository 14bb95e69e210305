import { stringify } from "csv-stringify/sync";

export type CsvCell = string | number | boolean | null | undefined;

// Text that already looks escaped is escaped again, so that reading it back is exact.
const FORMULA = /^'*[=+\-@\t\r\n＝＋－＠]/;

/** Lines of CSV that are safe to open in a spreadsheet: text that could be run as a formula gets a leading apostrophe. */
export function toCsv(rows: readonly (readonly CsvCell[])[]): string {
  const cells = rows.map((row) =>
    row.map((cell) => (typeof cell === "string" ? cell.replace(FORMULA, "'$&") : String(cell ?? ""))),
  );
  return stringify(cells, { record_delimiter: "windows", quoted_match: /[\r\n]/ });
}

/** Takes off the apostrophe that `toCsv`, and other tools, put before a formula. */
export function unescapeFormula(cell: string): string {
  return cell[0] === "'" && FORMULA.test(cell) ? cell.slice(1) : cell;
}
