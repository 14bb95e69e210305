import { narrowed, type Scope } from "./scope";

// Every figure adds up over visitors. So a query that would need too much memory is answered for a slice of the
// visitors at a time, and the slices' groups are added up.

interface Columns {
  keys: string[];
  sums: string[];
}

/** The conditions that part visitors at these ids, which are in order. */
function slicesAt(cuts: string[]): string[][] {
  const lowerBounds = cuts.map((cut) => `visitor_id >= ${BigInt(cut)}`);
  const upperBounds = cuts.map((cut) => `visitor_id < ${BigInt(cut)}`);
  return Array.from({ length: cuts.length + 1 }, (_, index) =>
    [lowerBounds[index - 1], upperBounds[index]].filter((bound) => bound !== undefined),
  );
}

/**
 * Rows that add up to what `sqlOf` gives, if need be slice by slice. Each slice is a scalar subquery, because ClickHouse
 * runs those one after another and frees their memory, while it would run the branches of a union side by side.
 */
export function slicedSql(scope: Scope, { keys, sums }: Columns, sqlOf: (scope: Scope) => string): string {
  if (scope.cuts.length === 0) return sqlOf(scope);
  const packed = `tuple(${[...keys, ...sums.map((name) => `sum(${name})`)]})`;
  const unpacked = [...keys, ...sums].map((name, index) => `packed.${index + 1} AS ${name}`);
  const slices = slicesAt(scope.cuts).map((slice) => {
    const groups = `SELECT ${packed} AS one FROM (${sqlOf(narrowed(scope, slice))}) ${keys.length > 0 ? `GROUP BY ${keys}` : ""}`;
    return `SELECT ${unpacked} FROM (SELECT arrayJoin((SELECT groupArray(one) FROM (${groups}))) AS packed)`;
  });
  return slices.join(" UNION ALL ");
}
