import { ago, DAY } from "@/lib/platform/durations";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import type { Transaction } from "@/lib/platform/stores/pools";
import type { Drops } from "./drop-counts";
import type { SiteBatch } from "./site-batches";

const REMEMBER_IDS_FOR = 3 * DAY;

function keyOf(siteId: string, eventId: string): string {
  return `${siteId} ${eventId}`;
}

/**
 * Takes the events whose id has been counted out of the batches, and says how many those were. Ids commit with the
 * rows, so a crash loses neither alone. One that was counted before the site's reset may be used again.
 */
export async function dropRetries(db: Transaction, batches: SiteBatch[]): Promise<Drops[]> {
  const given = batches.flatMap(({ site, events }) =>
    events.flatMap(({ eventId }) => (eventId === undefined ? [] : { siteId: site.id, eventId })),
  );
  if (given.length === 0) return [];
  const inserted = await db.$queryRaw<{ siteId: string; eventId: string }[]>`
    INSERT INTO "EventClaim" ("siteId", "eventId")
    SELECT DISTINCT * FROM unnest(${given.map(({ siteId }) => siteId)}::uuid[], ${given.map(({ eventId }) => eventId)}::text[])
    ON CONFLICT ("siteId", "eventId") DO UPDATE SET "claimedAt" = now()
      WHERE "EventClaim"."claimedAt" <= (SELECT "resetAt" FROM "Site" WHERE id = excluded."siteId")
    RETURNING "siteId", "eventId"`;
  const unused = new Set(inserted.map(({ siteId, eventId }) => keyOf(siteId, eventId)));
  return batches.map((batch) => {
    const { site, events } = batch;
    batch.events = events.filter(({ eventId }) => eventId === undefined || unused.delete(keyOf(site.id, eventId)));
    return { siteId: site.id, reason: "duplicate", count: events.length - batch.events.length };
  });
}

export async function sweepSeenEventIds(): Promise<void> {
  await crossTenantDatabase().eventClaim.deleteMany({ where: { claimedAt: { lt: ago(REMEMBER_IDS_FOR) } } });
}
