import { stringify } from "csv-stringify/sync";

export type CsvCell = string | number | boolean | null | undefined;

/** Lines of CSV that are safe to open in a spreadsheet: text that could be run as a formula gets a leading apostrophe. */
export function toCsv(rows: readonly (readonly CsvCell[])[]): string {
  const cells = rows.map((row) =>
    row.map((cell) => (typeof cell === "string" ? cell.replace(/^[=+\-@\t\r\n＝＋－＠]/, "'$&") : String(cell ?? ""))),
  );
  return stringify(cells, { record_delimiter: "windows", quoted_match: /[\r\n]/ });
}
