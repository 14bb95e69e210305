import type { TrackedEvent } from "./tracked-event";
import { applyEvent, eventRow, type RowOwner, type Visit, visitRow } from "./visit";

export interface SiteRows {
  events: object[];
  visits: object[];
  /** The latest visit of each visitor who had an event. */
  latestVisits: Map<string, Visit>;
  changedVisits: Visit[];
}

/** Folds one site's events, in order, into the visits that were open before them. */
export function buildSiteRows(
  site: RowOwner,
  events: TrackedEvent[],
  openBefore: ReadonlyMap<string, Visit>,
): SiteRows {
  const latestVisits = new Map<string, Visit>();
  const changedVisits = new Map<string, Visit>();
  const eventRows: object[] = [];
  const openVisitOf = (visitorId: string | undefined): Visit | undefined =>
    visitorId === undefined ? undefined : (latestVisits.get(visitorId) ?? openBefore.get(visitorId));

  for (const event of events) {
    const visit = applyEvent(openVisitOf(event.visitorId) ?? openVisitOf(event.previousVisitorId), event);
    if (!visit) continue;
    latestVisits.set(event.visitorId, visit);
    if (event.fields.name !== "engagement") changedVisits.set(visit.fields.visit_id, visit);
    eventRows.push(eventRow(site, visit, event));
  }

  const changed = [...changedVisits.values()];
  const visitRows = changed.map((visit) => visitRow(site, visit));
  return { events: eventRows, visits: visitRows, latestVisits, changedVisits: changed };
}
