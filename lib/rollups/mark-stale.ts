import { MINUTE } from "@/lib/platform/durations";
import type { Transaction } from "@/lib/platform/stores/pools";
import { type OwnedRow, queryOwnedRows } from "@/lib/platform/stores/tenant-clickhouse";

/** A day is summed up only this long after its end, by when nearly all of its visits have closed. */
export const SETTLING_TIME = 45 * MINUTE;

export interface ChangeToThePast {
  siteId: string;
  /** In seconds: the time of an event, or the start of a visit. */
  at: number;
  /** For a visit that has only grown. That changes nothing if the roll-ups have left it out. */
  grownVisitId?: string;
}

/**
 * Takes a site's roll-ups out of use from a change onwards, since later days know whether a visitor was seen before.
 * Call it in the transaction that stages the rows, in the drain or inside `rewriteSite`.
 */
export async function markRollupsStale(db: Transaction, changes: ChangeToThePast[]): Promise<void> {
  // The margin is for hosts whose clocks differ.
  const settled = (Date.now() - SETTLING_TIME + 15 * MINUTE) / 1000;
  const old = changes.filter(({ at }) => at < settled);
  if (old.length === 0) return;
  await db.$executeRaw`
    UPDATE "RollupPart" AS part SET "staleAt" = now()
    FROM json_to_recordset(${JSON.stringify(old)}::json) AS change("siteId" uuid, at bigint, "grownVisitId" text)
    WHERE part."siteId" = change."siteId" AND part."staleAt" IS NULL AND part.until > to_timestamp(change.at)
      AND NOT EXISTS (
        SELECT FROM "RollupPart" WHERE "siteId" = change."siteId" AND "staleAt" IS NULL
          AND "leftOut" @> jsonb_build_array(jsonb_build_object('visitId', change."grownVisitId"))
      )`;
}

export function markAllRollupsStale(db: Transaction, siteId: string): Promise<void> {
  return markRollupsStale(db, [{ siteId, at: 0 }]);
}

/** The same, from the earliest of the site's events that fit a condition. */
export async function markRollupsStaleFor(db: Transaction, site: OwnedRow, events: string): Promise<void> {
  if ((await db.rollupPart.count({ where: { siteId: site.id, staleAt: null } })) === 0) return;
  const sql = `SELECT toUInt32(min(timestamp)) AS at FROM events WHERE site_id = {owner:UUID} AND ${events} GROUP BY site_id`;
  const found = await queryOwnedRows<{ at: number }>(site, sql);
  await markRollupsStale(
    db,
    found.map(({ at }) => ({ siteId: site.id, at })),
  );
}
