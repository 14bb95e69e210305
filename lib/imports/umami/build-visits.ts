import { hash } from "node:crypto";
import { EVENT_LIMITS } from "@/lib/ingest/parse-event";
import { applyEvent, eventRow, isOpenAt, type Visit, visitRow } from "@/lib/ingest/visit";
import { traitsOf } from "./umami-rows";

// Rows wait in ClickHouse as JSON, where arrays take half the room of objects.
export type EventItem = [
  session: string,
  event: string,
  time: number,
  visit: string,
  name: string,
  host: string,
  path: string,
  traits: string[],
];
type PropItem = [session: string, event: string, key: string, value: string];
export type Item = EventItem | PropItem;

function isEvent(item: Item): item is EventItem {
  return typeof item[2] === "number";
}

/** Not random, because an attempt that resumes must give a visit the id that its stored events have. */
function idOf(...parts: (string | number)[]): string {
  return BigInt(`0x${hash("sha256", parts.join("\n")).slice(0, 16)}`).toString();
}

function propsByEvent(items: Item[]): Map<string, [string, string][]> {
  const props = new Map<string, [string, string][]>();
  for (const item of items) {
    if (isEvent(item)) continue;
    const [, event, key, value] = item;
    const known = props.get(event) ?? [];
    if (event && key && known.length < EVENT_LIMITS.props) props.set(event, [...known, [key, value]]);
  }
  return props;
}

/**
 * Takes all the rows of some visitors. Visits are Umami's own where the file has their ids, and are cut as ours are
 * where it has not. Bounces and durations follow our rules either way.
 */
export function buildVisits(siteId: string, items: Item[]): { events: object[]; visits: object[] } {
  const props = propsByEvent(items);
  const inOrder = items.filter(isEvent).sort((a, b) => a[2] - b[2]);
  const seen = new Set<string>();
  const latest = new Map<string, Visit>();
  const visits = new Map<string, Visit>();
  const events: object[] = [];
  for (const [session, id, timestamp, visitId, name, hostname, pathname, cells] of inOrder) {
    if (id && seen.has(id)) continue;
    seen.add(id);
    const key = `${session} ${visitId}`;
    const last = latest.get(key);
    const open = last && (visitId || isOpenAt(last, timestamp)) ? { ...last, lastActiveAt: timestamp } : undefined;
    const own = props.get(id);
    const event = {
      visitorId: last?.fields.visitor_id ?? idOf(siteId, session),
      fields: { timestamp, name, hostname, pathname, props: own && Object.fromEntries(own) },
      traits: open?.traits ?? traitsOf(hostname, cells),
    };
    const visit = applyEvent(open, event);
    if (!visit) continue;
    if (!open) visit.fields.visit_id = idOf(siteId, key, timestamp);
    latest.set(key, visit);
    visits.set(visit.fields.visit_id, visit);
    events.push(eventRow({ id: siteId }, visit, event));
  }
  return { events, visits: [...visits.values()].map((visit) => visitRow({ id: siteId }, visit)) };
}
