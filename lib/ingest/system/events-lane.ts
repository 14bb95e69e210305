import type { Lane } from "@/lib/platform/inbox/lane";
import type { Site } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import { buildSiteRows, type SiteRows } from "../build-site-rows";
import { EVENTS_LANE, type TrackedEvent } from "../tracked-event";
import { loadOpenVisits, saveOpenVisits } from "./open-visits";

async function absorbEvents(db: Transaction, site: Site, received: TrackedEvent[]): Promise<SiteRows> {
  const resetAt = site.resetAt?.getTime() ?? 0;
  const events = received.filter(({ receivedAt }) => receivedAt > resetAt).sort((a, b) => a.receivedAt - b.receivedAt);
  const visitorIds = new Set(
    events.flatMap(({ visitorId, previousVisitorId }) => [visitorId, previousVisitorId ?? visitorId]),
  );

  const rows = buildSiteRows(site.id, events, await loadOpenVisits(db, site.id, [...visitorIds]));
  await saveOpenVisits(db, site.id, rows.latestVisits);
  if (!site.firstEventAt && events[0] && rows.events.length > 0) {
    await db.site.updateMany({ where: { id: site.id }, data: { firstEventAt: new Date(events[0].receivedAt) } });
  }
  return rows;
}

/** Events are owned by their site. Those of a site that has been deleted meanwhile are let go. */
export const eventsLane: Lane<TrackedEvent> = {
  name: EVENTS_LANE,
  async buildRows(db, eventsBySite) {
    const built: SiteRows[] = [];
    for (const site of await db.site.findMany({ where: { id: { in: [...eventsBySite.keys()] } } })) {
      built.push(await absorbEvents(db, site, eventsBySite.get(site.id) ?? []));
    }
    return { events: built.flatMap(({ events }) => events), visits: built.flatMap(({ visits }) => visits) };
  },
};
