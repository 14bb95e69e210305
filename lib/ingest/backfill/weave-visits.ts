import type { VisitorEvent } from "../tracked-event";
import { applyEvent, isOpenAt, joinVisits, type Visit } from "../visit";

/** A visit that new events made or changed. */
export interface WovenVisit {
  visit: Visit;
  events: VisitorEvent[];
  /** The stored visits that it continues or joins, as they were. It keeps the id of the first. */
  replaces: Visit[];
}

function withStored(current: WovenVisit, stored: Visit): Visit {
  const joined = joinVisits(current.visit, stored);
  const { visit_id } = (current.replaces[0] ?? stored).fields;
  return { ...joined, fields: { ...joined.fields, visit_id } };
}

/**
 * Places one visitor's new events among their stored visits, giving what one pass over all their events would.
 * More events can only lengthen or join visits and never split one, so stored events need not be read again.
 */
export function weaveVisits(stored: Visit[], events: VisitorEvent[]): WovenVisit[] {
  // The sort is stable, so between equal times what arrived first stays first.
  const timeline = [
    ...stored.map((visit) => ({ at: visit.fields.start, visit })),
    ...events.map((event) => ({ at: event.fields.timestamp, event })),
  ].sort((a, b) => a.at - b.at);

  const woven: WovenVisit[] = [];
  for (const item of timeline) {
    const latest = woven.at(-1);
    const open = latest && isOpenAt(latest.visit, item.at) ? latest : undefined;
    const visit =
      "event" in item ? applyEvent(open?.visit, item.event) : open ? withStored(open, item.visit) : item.visit;
    if (!visit) continue;
    const target = open ?? { visit, events: [], replaces: [] };
    if (!open) woven.push(target);
    target.visit = visit;
    if ("event" in item) target.events.push(item.event);
    else target.replaces.push(item.visit);
  }
  return woven.filter(({ events }) => events.length > 0);
}
