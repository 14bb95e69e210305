import { randomUUID } from "node:crypto";
import { andNotHidden, type HiddenRows } from "@/lib/deletions/hidden-rows";
import {
  clickhouse,
  command,
  type DataTable,
  insertOnce,
  queryAllTenants,
  SNAPSHOT_PREFIX,
} from "@/lib/platform/stores/clickhouse";
import { canTakeSnapshots } from "./clickhouse-snapshot";

const ROWS_PER_QUERY = 100_000;

interface Slice {
  table: string;
  condition: string;
}

/** Runs of rows within each part, so that no slice reads anything but its own rows. */
async function slicesOfSnapshot({ name }: DataTable): Promise<Slice[]> {
  const table = SNAPSHOT_PREFIX + name;
  const parts = await queryAllTenants<{ part: string; size: number }>(
    `SELECT _part AS part, max(_part_offset) + 1 AS size FROM ${table} GROUP BY part ORDER BY part`,
  );
  return parts.flatMap(({ part, size }) =>
    Array.from({ length: Math.ceil(size / ROWS_PER_QUERY) }, (_, index) => {
      const first = index * ROWS_PER_QUERY;
      return {
        table,
        condition: `_part = '${part}' AND _part_offset BETWEEN ${first} AND ${first + ROWS_PER_QUERY - 1}`,
      };
    }),
  );
}

/** A live table's parts keep changing, so it is cut by partition, and then by a hash of its key. */
async function slicesOfLiveTable({ name: table, primaryKey, partitionKey }: DataTable): Promise<Slice[]> {
  const partition = `toString(${partitionKey || 0})`;
  const partitions = await queryAllTenants<{ id: string; size: number }>(
    `SELECT ${partition} AS id, count() AS size FROM ${table} GROUP BY id`,
  );
  return partitions.flatMap(({ id, size }) => {
    const count = Math.ceil(size / ROWS_PER_QUERY);
    return Array.from({ length: count }, (_, index) => ({
      table,
      condition: `${partition} = '${id}' AND cityHash64(${primaryKey}) % ${count} = ${index}`,
    }));
  });
}

/** The embedded engine holds a whole result in memory, so a table is read in slices. Deleted rows are left out. */
export async function* dumpClickHouseTable(dataTable: DataTable, hidden: HiddenRows): AsyncIterable<string[]> {
  const slices = await (canTakeSnapshots() ? slicesOfSnapshot(dataTable) : slicesOfLiveTable(dataTable));
  const notHidden = andNotHidden(hidden, dataTable.name);
  // The live list of hidden visits shrinks as the purge goes on.
  const filter = canTakeSnapshots()
    ? notHidden.replaceAll("FROM hidden_visits", `FROM ${SNAPSHOT_PREFIX}hidden_visits`)
    : notHidden;
  for (const { table, condition } of slices) {
    const result = await clickhouse().query({
      query: `SELECT * FROM ${table} WHERE ${condition}${filter}`,
      format: "JSONEachRow",
      clickhouse_settings: {
        output_format_json_quote_64bit_integers: 1,
        output_format_json_quote_decimals: 1,
        max_query_size: String(2 ** 23),
        max_threads: 1,
      },
    });
    for await (const rows of result.stream()) yield rows.map(({ text }) => text);
  }
}

export async function loadClickHouseTable(table: string, batches: AsyncIterable<string[]>): Promise<void> {
  // An earlier attempt may have got this far.
  await command(`TRUNCATE TABLE ${table}`);
  for await (const rows of batches) await insertOnce(table, rows.join("\n"), randomUUID());
}
