import type { Site } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import type { TrackedEvent } from "../tracked-event";

export type DrainedSite = Pick<Site, "id" | "organizationId" | "generation" | "resetAt" | "firstEventAt">;

/** One site's part of a batch, in order of arrival. */
export interface SiteBatch {
  site: DrainedSite;
  events: TrackedEvent[];
}

/** Leaves out the events of sites that have been deleted, and those from before a site's reset. */
export async function loadSiteBatches(
  db: Transaction,
  eventsBySite: Map<string, TrackedEvent[]>,
): Promise<SiteBatch[]> {
  const sites = await db.$queryRaw<DrainedSite[]>`
    SELECT id, "organizationId", generation, "resetAt", "firstEventAt" FROM "Site"
    WHERE id = ANY(string_to_array(${[...eventsBySite.keys()].join()}, ',')::uuid[])`;
  return sites.map((site) => {
    const resetAt = site.resetAt?.getTime() ?? 0;
    const current = (eventsBySite.get(site.id) ?? []).filter(({ receivedAt }) => receivedAt > resetAt);
    return { site, events: current.sort((a, b) => a.receivedAt - b.receivedAt) };
  });
}
