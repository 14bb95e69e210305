import { whileDrainIsPaused } from "../inbox/drain-inbox";
import { SHARD_COUNT, shardOf } from "../inbox/topic";
import { command, dataTables } from "./clickhouse";
import type { Transaction } from "./pools";

type OwnerColumn = "site_id" | "organization_id";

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
  const tables = (await dataTables()).filter(({ columns }) => columns.includes(column));
  for (let shard = 0; shard < SHARD_COUNT; shard++) {
    const owners = ids.filter((id) => shardOf(id) === shard);
    if (!owners[0]) continue;
    await whileDrainIsPaused(owners[0], async (db) => {
      await beforeDeleting?.(db);
      for (const { name } of tables)
        await command(`ALTER TABLE ${name} DELETE WHERE ${column} IN {owners:Array(UUID)}`, { owners });
    });
  }
}
