import type { Topic } from "@/lib/platform/inbox/topic";
import type { Transaction } from "@/lib/platform/stores/pools";
import { type ChangeToThePast, markRollupsStale } from "@/lib/rollups/mark-stale";
import { addEventUsage, type CountedEvents } from "@/lib/usage/add-event-usage";
import { buildSiteRows } from "../build-site-rows";
import { EVENTS_TOPIC, type TrackedEvent } from "../tracked-event";
import { type Drops, saveDropCounts } from "./drop-counts";
import { type FirstEvent, noteFirstEvents } from "./note-first-event";
import { loadOpenVisits, type SiteVisits, saveOpenVisits } from "./open-visits";
import { dropRetries } from "./seen-event-ids";
import { loadSiteBatches } from "./site-batches";

/** Takes the same few statements, however many sites the batch has. */
async function buildRows(
  db: Transaction,
  eventsBySite: Map<string, TrackedEvent[]>,
): Promise<Record<string, object[]>> {
  const batches = await loadSiteBatches(db, eventsBySite);
  const drops: Drops[] = await dropRetries(db, batches);
  const openVisits = await loadOpenVisits(db, batches);

  const rows = { events: [] as object[], visits: [] as object[] };
  const latest: SiteVisits[] = [];
  const firstEvents: FirstEvent[] = [];
  const counted: CountedEvents[] = [];
  const changes: ChangeToThePast[] = [];
  for (const { site, events } of batches) {
    const built = buildSiteRows(site, events, openVisits.get(site.id) ?? new Map());
    for (const row of built.events) rows.events.push(row);
    for (const row of built.visits) rows.visits.push(row);
    latest.push({ site, visits: built.latestVisits });
    drops.push({ siteId: site.id, reason: "no_visit", count: events.length - built.events.length });
    const billable = events.filter(({ fields }) => fields.name !== "engagement");
    if (billable[0]) counted.push({ siteId: site.id, receivedAt: billable[0].receivedAt, count: billable.length });
    if (!events[0] || built.events.length === 0) continue;
    firstEvents.push({ site, at: new Date(events[0].receivedAt) });
    changes.push({ siteId: site.id, at: events[0].fields.timestamp });
    for (const { fields } of built.changedVisits) {
      changes.push({ siteId: site.id, at: fields.start, grownVisitId: fields.visit_id });
    }
  }

  await saveOpenVisits(db, latest);
  await saveDropCounts(db, drops);
  await noteFirstEvents(db, firstEvents);
  await addEventUsage(db, counted);
  await markRollupsStale(db, changes);
  return rows;
}

/** Events are owned by their site. */
export const eventsTopic: Topic<TrackedEvent> = { name: EVENTS_TOPIC, buildRows };
