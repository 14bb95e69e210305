import { settings } from "@/lib/platform/config/settings";
import { command, type DataTable, queryAllTenants, SNAPSHOT_PREFIX } from "@/lib/platform/stores/clickhouse";
import { ifLockIsFree } from "@/lib/platform/stores/instance-lock";

export const BACKUP_LOCK = "backup";

/** Replicated tables cannot be copied this way, so a cluster's backup reads the live ones. */
export function canTakeSnapshots(): boolean {
  return !settings().CLICKHOUSE_CLUSTER;
}

/** Copies tables by hard-linking their files, which takes a moment whatever their size. */
export async function takeSnapshots(tables: DataTable[]): Promise<void> {
  for (const { name } of tables) {
    const copy = SNAPSHOT_PREFIX + name;
    await command(`CREATE TABLE ${copy} AS ${name}`);
    // The copy is read part by part, so its parts must not be merged.
    await command(`ALTER TABLE ${copy} MODIFY SETTING max_bytes_to_merge_at_max_space_in_pool = 0`);
    const partitions = await queryAllTenants<{ id: string }>(
      "SELECT DISTINCT partition_id AS id FROM system.parts WHERE database = currentDatabase() AND table = {name:String} AND active",
      { name },
    );
    const attachments = partitions.map(({ id }) => `ATTACH PARTITION ID '${id}' FROM ${name}`);
    if (attachments.length > 0) await command(`ALTER TABLE ${copy} ${attachments}`);
  }
}

export async function dropSnapshots(): Promise<void> {
  const copies = await queryAllTenants<{ name: string }>(
    `SELECT name FROM system.tables WHERE database = currentDatabase() AND startsWith(name, '${SNAPSHOT_PREFIX}')`,
  );
  for (const { name } of copies) await command(`DROP TABLE ${name} SYNC`);
}

/** A backup that was killed leaves its copies behind, and they would keep deleted rows on disk. */
export async function dropAbandonedSnapshots(): Promise<void> {
  await ifLockIsFree(BACKUP_LOCK, dropSnapshots);
}
