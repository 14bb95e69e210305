import { clickhouse } from "./clickhouse";

/** Rewrites the parts concerned and returns once the rows are gone from disk. Pause the owner's drain around it. */
export async function deleteRows(table: string, condition: string, parameters: Record<string, unknown>): Promise<void> {
  await clickhouse().command({
    query: `ALTER TABLE {table:Identifier} DELETE WHERE ${condition}`,
    query_params: { ...parameters, table },
    clickhouse_settings: { mutations_sync: "2" },
  });
}
