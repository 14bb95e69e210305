import type { Scope } from "./scope";

// Every figure adds up over visitors. So a statement that would need too much memory is written twice. The first time
// it says which groups it needs, and those are fetched for a slice of the visitors at a time. The second time it
// takes their sums in place of the rows.

interface Columns {
  keys: string[];
  sums: string[];
}

/** A group's keys, and then its sums. */
export type Group = (string | number)[];

export interface SlicedRead extends Columns {
  /** The statement for the visitors that fit some conditions. Each row is one `Group`, in the column `one`. */
  sqlFor(slice: string[]): string;
  groups?: Group[];
}

function typeOfKey(groups: Group[], position: number): string {
  if (typeof groups[0]?.[position] === "string") return "String";
  return groups.some((group) => Number(group[position]) < 0) ? "Int64" : "UInt32";
}

function groupsSql({ bind }: Scope, { keys, sums }: Columns, groups: Group[]): string {
  const structure = [
    ...keys.map((name, index) => `${name} ${typeOfKey(groups, index)}`),
    ...sums.map((name) => `${name} Float64`),
  ];
  const lines = groups.map((group) => JSON.stringify(group)).join("\n");
  // Every statement for a tenant must name its owner, even one that reads no table.
  return `SELECT * FROM format(JSONCompactEachRow, '${structure}', ${bind(lines)}) WHERE notEmpty({owner:UUID})`;
}

/** Rows that add up to what `sqlOf` gives. */
export function slicedSql(scope: Scope, columns: Columns, sqlOf: (scope: Scope) => string): string {
  const whole = sqlOf(scope);
  if (!scope.slicedReads) return whole;
  const among = (slice: string[]): string => sqlOf({ ...scope, only: [...scope.only, ...slice] });
  const groups = scope.slicedReads.get(whole)?.groups;
  if (groups) return groups.length > 0 ? groupsSql(scope, columns, groups) : among(["false"]);

  const { keys, sums } = columns;
  const one = `tuple(${[...keys, ...sums.map((name) => `toFloat64(sum(${name}))`)]})`;
  const grouping = keys.length > 0 ? `GROUP BY ${keys}` : "";
  scope.slicedReads.set(whole, {
    ...columns,
    sqlFor: (slice) => `SELECT ${one} AS one FROM (${among(slice)}) ${grouping}`,
  });
  return whole;
}
