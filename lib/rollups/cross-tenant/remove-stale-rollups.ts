import { ago, MINUTE } from "@/lib/platform/durations";
import { command, queryAllTenants } from "@/lib/platform/stores/clickhouse";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";

/** A query that chose a part while it was fresh may wait and run for this long. */
const READERS_GRACE = 8 * MINUTE;

/** Their ids must fit in one bound value. */
const PARTS_PER_MUTATION = 2500;

/** Removes the rows that no part vouches for: those of stale parts, of builds that were cut off and of deleted sites. */
export async function removeStaleRollups(staleBefore: Date = ago(READERS_GRACE)): Promise<void> {
  const { rollupPart } = crossTenantDatabase();
  await rollupPart.deleteMany({ where: { staleAt: { lt: staleBefore } } });
  // ClickHouse first: a part is recorded before its first row is written.
  const stored = await queryAllTenants<{ id: string }>("SELECT DISTINCT part_id AS id FROM rollups");
  if (stored.length === 0) return;
  const known = new Set((await rollupPart.findMany({ select: { id: true } })).map(({ id }) => id));
  const unknown = stored.map(({ id }) => id).filter((id) => !known.has(id));
  for (let offset = 0; offset < unknown.length; offset += PARTS_PER_MUTATION) {
    const ids = unknown.slice(offset, offset + PARTS_PER_MUTATION);
    await command("ALTER TABLE rollups DELETE WHERE part_id IN {ids:Array(UUID)}", { ids });
  }
}
