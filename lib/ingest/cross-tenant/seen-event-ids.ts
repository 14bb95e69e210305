import { ago, DAY } from "@/lib/platform/durations";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import type { Transaction } from "@/lib/platform/stores/pools";
import type { TrackedEvent } from "../tracked-event";

const REMEMBER_IDS_FOR = 3 * DAY;

/** Leaves out events whose id has been counted. Ids commit with the rows, so a crash loses neither alone. */
export async function withoutRetries(db: Transaction, siteId: string, events: TrackedEvent[]): Promise<TrackedEvent[]> {
  const ids = events.flatMap(({ eventId }) => eventId ?? []);
  if (ids.length === 0) return events;
  const inserted = await db.$queryRaw<{ eventId: string }[]>`
    INSERT INTO "EventClaim" ("siteId", "eventId") SELECT ${siteId}::uuid, unnest(${ids}::text[])
    ON CONFLICT DO NOTHING RETURNING "eventId"`;
  const unused = new Set(inserted.map(({ eventId }) => eventId));
  return events.filter(({ eventId }) => eventId === undefined || unused.delete(eventId));
}

export async function sweepSeenEventIds(): Promise<void> {
  await crossTenantDatabase().eventClaim.deleteMany({ where: { claimedAt: { lt: ago(REMEMBER_IDS_FOR) } } });
}
