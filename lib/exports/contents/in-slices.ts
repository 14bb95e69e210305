import { BATCH_SIZES } from "@/lib/imports/limits";
import { type OwnedRow, queryOwnedRows } from "@/lib/platform/stores/tenant-clickhouse";
import { type CsvCell, toCsv } from "@/lib/platform/text/csv";
import type { Content } from "../zip";

/** Without it, Excel reads a file in a legacy encoding. */
export const BYTE_ORDER_MARK = "\uFEFF";

/** One owner's rows of a ClickHouse table. */
export interface RowSource {
  owner: OwnedRow;
  /** A table and a WHERE clause. */
  from: string;
  parameters: Record<string, unknown>;
  /** A number that grows with time, and that few rows share. */
  key: string;
}

/** Cuts the keys into ranges of about that many rows, in order. */
export function findSlices(
  { owner, from, parameters, key }: RowSource,
  rows: number,
): Promise<{ first: number; last: number }[]> {
  const counts = `SELECT ${key} AS slice_key, count() AS found FROM ${from} GROUP BY slice_key`;
  const running = `SELECT slice_key, sum(found) OVER (ORDER BY slice_key) AS so_far FROM (${counts})`;
  const query = `SELECT min(slice_key) AS first, max(slice_key) AS last FROM (${running})
    GROUP BY intDiv(so_far, {rows:UInt32}) ORDER BY first`;
  return queryOwnedRows(owner, query, { ...parameters, rows });
}

/** A table of any size as CSV, in queries that each stay within a tenant's limits. `columns` has the SQL for each. */
export async function* tableCsv(source: RowSource, columns: Record<string, string>, order: string): Content {
  yield BYTE_ORDER_MARK + toCsv([Object.keys(columns)]);
  const query = `SELECT [${Object.values(columns).map((sql) => `toString(${sql})`)}] AS cells FROM ${source.from}
    AND ${source.key} BETWEEN {first:UInt64} AND {last:UInt64} ORDER BY ${order}`;
  for (const slice of await findSlices(source, BATCH_SIZES.rows)) {
    const rows = await queryOwnedRows<{ cells: CsvCell[] }>(source.owner, query, { ...source.parameters, ...slice });
    yield toCsv(rows.map(({ cells }) => cells));
  }
}
