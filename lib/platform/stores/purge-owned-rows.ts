import { whileDrainIsPaused } from "../inbox/drain-inbox";
import { SHARD_COUNT, shardOf } from "../inbox/lane";
import { clickhouse } from "./clickhouse";
import { deleteRows } from "./delete-rows";
import type { Transaction } from "./pools";

type OwnerColumn = "site_id" | "organization_id";

async function tablesWith(column: OwnerColumn): Promise<string[]> {
  const result = await clickhouse().query({
    query: `SELECT table FROM system.columns WHERE database = currentDatabase() AND name = {column:String}
      AND table IN (SELECT name FROM system.tables WHERE database = currentDatabase() AND engine LIKE '%MergeTree')`,
    query_params: { column },
    format: "JSONEachRow",
  });
  return (await result.json<{ table: string }>()).map(({ table }) => table);
}

/**
 * Removes these owners' rows from every ClickHouse table that has the column, and returns once they are gone.
 * Delete or reset the owners in PostgreSQL first, so that the drain lets go of what still waits in the inbox.
 * An owner that lives on does so in `beforeDeleting`, when the drain is already paused, or newer rows would go too.
 */
export async function purgeOwnedRows(
  column: OwnerColumn,
  ids: readonly string[],
  beforeDeleting?: (db: Transaction) => Promise<void>,
): Promise<void> {
  const tables = await tablesWith(column);
  for (let shard = 0; shard < SHARD_COUNT; shard++) {
    const owners = ids.filter((id) => shardOf(id) === shard);
    if (!owners[0]) continue;
    await whileDrainIsPaused(owners[0], async (db) => {
      await beforeDeleting?.(db);
      for (const table of tables) await deleteRows(table, `${column} IN {owners:Array(UUID)}`, { owners });
    });
  }
}
