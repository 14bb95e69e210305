import { z } from "zod";
import { HOUR, SECOND } from "@/lib/platform/durations";
import { flushShards } from "@/lib/platform/inbox/pause-drain";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { ifLockIsFree } from "@/lib/platform/stores/instance-lock";
import { readInstanceValue, writeInstanceValue } from "@/lib/platform/stores/instance-values";
import { removeRows } from "./remove-rows";

const DELETIONS_PER_RUN = 1000;
const NEXT_PURGE_AT = "next-purge-at";

/**
 * A mutation rewrites the whole parts that its rows lie in. After a long one, deletions gather for ten times as long,
 * so that no series of them can keep ClickHouse busy.
 */
function restAfter(durationMs: number): number {
  return durationMs < 5 * SECOND ? 0 : Math.min(10 * durationMs, 6 * HOUR);
}

async function purge(): Promise<void> {
  const db = crossTenantDatabase();
  const deletions = await db.pendingDeletion.findMany({ orderBy: { id: "asc" }, take: DELETIONS_PER_RUN });
  if (deletions.length === 0) return;
  // A batch that began before a deletion may still be about to add rows that it covers.
  await flushShards();
  const startedAt = Date.now();
  await removeRows({ deletions, expiries: [] });
  await db.pendingDeletion.deleteMany({ where: { id: { in: deletions.map(({ id }) => id) } } });
  await writeInstanceValue(NEXT_PURGE_AT, Date.now() + restAfter(Date.now() - startedAt));
}

/** Removes from ClickHouse what all tenants' pending deletions hide. */
export async function purgeHiddenRows(): Promise<void> {
  const nextPurgeAt = (await readInstanceValue(NEXT_PURGE_AT, z.number())) ?? 0;
  if (Date.now() >= nextPurgeAt) await ifLockIsFree("purge", purge);
}
