import { ago, DAY } from "@/lib/platform/durations";
import type { Transaction } from "@/lib/platform/stores/pools";
import { systemDatabase } from "@/lib/platform/stores/system-database";
import type { TrackedEvent } from "../tracked-event";

const CLAIM_LIFETIME = 3 * DAY;

/** Leaves out events whose id has been counted. Claims commit with the rows, so a crash loses neither alone. */
export async function withoutRetries(db: Transaction, siteId: string, events: TrackedEvent[]): Promise<TrackedEvent[]> {
  const ids = events.flatMap(({ eventId }) => eventId ?? []);
  if (ids.length === 0) return events;
  const claimed = await db.$queryRaw<{ eventId: string }[]>`
    INSERT INTO "EventClaim" ("siteId", "eventId") SELECT ${siteId}::uuid, unnest(${ids}::text[])
    ON CONFLICT DO NOTHING RETURNING "eventId"`;
  const unused = new Set(claimed.map(({ eventId }) => eventId));
  return events.filter(({ eventId }) => eventId === undefined || unused.delete(eventId));
}

export async function sweepEventClaims(): Promise<void> {
  await systemDatabase().eventClaim.deleteMany({ where: { claimedAt: { lt: ago(CLAIM_LIFETIME) } } });
}
