import type { ReactNode } from "react";
import { classes } from "./classes";

export interface Column<Row> {
  header: string;
  cell(row: Row): ReactNode;
  align?: "right";
  /** Dropped on phones. */
  secondary?: boolean;
  /** For a column of buttons, whose header only screen readers need. */
  hideHeader?: boolean;
}

interface TableProps<Row> {
  label: string;
  columns: Column<Row>[];
  rows: readonly Row[];
  keyOf(row: Row): string | number;
}

function cellClasses<Row>({ align, secondary }: Column<Row>): string {
  return classes(
    "px-3 first:pl-5 last:pr-5",
    align === "right" && "text-right tabular-nums",
    secondary && "max-sm:hidden",
  );
}

export function Table<Row>({ label, columns, rows, keyOf }: TableProps<Row>): ReactNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a table that scrolls sideways must be reachable by keyboard.
    <div className="relative overflow-x-auto rounded-xl" tabIndex={0}>
      <table aria-label={label} className="w-full text-left">
        <thead>
          <tr className="text-muted text-xs">
            {columns.map((column) => (
              <th
                key={column.header}
                scope="col"
                className={classes(cellClasses(column), "whitespace-nowrap py-2.5 font-medium")}
              >
                <span className={column.hideHeader ? "sr-only" : undefined}>{column.header}</span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr key={keyOf(row)} className="border-t">
              {columns.map((column) => (
                <td key={column.header} className={classes(cellClasses(column), "py-3")}>
                  {column.cell(row)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
