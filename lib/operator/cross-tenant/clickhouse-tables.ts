import { randomUUID } from "node:crypto";
import { clickhouse, command, type DataTable, insertOnce } from "@/lib/platform/stores/clickhouse";

const ROWS_PER_QUERY = 100_000;

/** The embedded engine holds a whole result in memory, so a table is read in slices: by partition, then by a hash of its key's start. */
export async function* dumpClickHouseTable({ name, primaryKey, partitionKey }: DataTable): AsyncIterable<string[]> {
  const partition = `toString(${partitionKey || 0})`;
  const counting = await clickhouse().query({
    query: `SELECT ${partition} AS id, count() AS size FROM ${name} GROUP BY id`,
    format: "JSONEachRow",
  });
  for (const { id, size } of await counting.json<{ id: string; size: number }>()) {
    const slices = Math.ceil(size / ROWS_PER_QUERY);
    for (let slice = 0; slice < slices; slice++) {
      const result = await clickhouse().query({
        query: `SELECT * FROM ${name} WHERE ${partition} = {id:String} AND cityHash64(${primaryKey}) % ${slices} = ${slice}`,
        query_params: { id },
        format: "JSONEachRow",
        clickhouse_settings: { output_format_json_quote_64bit_integers: 1, output_format_json_quote_decimals: 1 },
      });
      for await (const rows of result.stream()) yield rows.map(({ text }) => text);
    }
  }
}

export async function loadClickHouseTable(table: string, batches: AsyncIterable<string[]>): Promise<void> {
  // An earlier attempt may have got this far.
  await command(`TRUNCATE TABLE ${table}`);
  for await (const rows of batches) await insertOnce(table, rows.join("\n"), randomUUID());
}
