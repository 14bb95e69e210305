import type { Topic } from "@/lib/platform/inbox/topic";
import type { Site } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import { buildSiteRows, type SiteRows } from "../build-site-rows";
import { EVENTS_TOPIC, type TrackedEvent } from "../tracked-event";
import { saveDropCounts } from "./drop-counts";
import { noteFirstEvent } from "./note-first-event";
import { loadOpenVisits, saveOpenVisits } from "./open-visits";
import { withoutRetries } from "./seen-event-ids";

async function absorbEvents(db: Transaction, site: Site, received: TrackedEvent[]): Promise<SiteRows> {
  const resetAt = site.resetAt?.getTime() ?? 0;
  const current = received.filter(({ receivedAt }) => receivedAt > resetAt).sort((a, b) => a.receivedAt - b.receivedAt);
  const events = await withoutRetries(db, site.id, current);
  const visitorIds = new Set(
    events.flatMap(({ visitorId, previousVisitorId }) => [visitorId, previousVisitorId ?? visitorId]),
  );

  const rows = buildSiteRows(site.id, events, await loadOpenVisits(db, site.id, [...visitorIds]));
  await saveOpenVisits(db, site.id, rows.latestVisits);
  await saveDropCounts(db, [
    { siteId: site.id, reason: "duplicate", count: current.length - events.length },
    { siteId: site.id, reason: "no_visit", count: events.length - rows.events.length },
  ]);
  if (events[0] && rows.events.length > 0) await noteFirstEvent(db, site, new Date(events[0].receivedAt));
  return rows;
}

/** Events are owned by their site. Those of a site that has been deleted meanwhile are let go. */
export const eventsTopic: Topic<TrackedEvent> = {
  name: EVENTS_TOPIC,
  async buildRows(db, eventsBySite) {
    const built: SiteRows[] = [];
    for (const site of await db.site.findMany({ where: { id: { in: [...eventsBySite.keys()] } } })) {
      built.push(await absorbEvents(db, site, eventsBySite.get(site.id) ?? []));
    }
    return { events: built.flatMap(({ events }) => events), visits: built.flatMap(({ visits }) => visits) };
  },
};
