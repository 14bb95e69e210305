import type { Transaction } from "@/lib/platform/stores/pools";
import type { DrainedSite } from "./site-batches";

export interface FirstEvent {
  site: DrainedSite;
  at: Date;
}

/** Keeps the start of "all time" at each site's earliest event, unless the site has been reset meanwhile. */
export async function noteFirstEvents(db: Transaction, candidates: FirstEvent[]): Promise<void> {
  const earlier = candidates.filter(({ site, at }) => !site.firstEventAt || at < site.firstEventAt);
  if (earlier.length === 0) return;
  const given = earlier.map(({ site: { id, generation }, at }) => ({ id, generation, at }));
  await db.$executeRaw`
    UPDATE "Site" SET "firstEventAt" = least("firstEventAt", given.at)
    FROM jsonb_to_recordset(${JSON.stringify(given)}::jsonb) AS given (id uuid, generation int, at timestamptz)
    WHERE "Site".id = given.id AND "Site".generation = given.generation`;
}
