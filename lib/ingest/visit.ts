import { randomUUID } from "node:crypto";
import type { VisitorEvent, VisitTraits } from "./tracked-event";

export const VISIT_IDLE_SECONDS = 30 * 60;

/** A row of ClickHouse's visits table, less the site and the traits. */
export interface VisitFields {
  visitor_id: string;
  visit_id: string;
  start: number;
  version: number;
  duration: number;
  pageviews: number;
  events: number;
  is_bounce: boolean;
  entry_page?: string;
  entry_page_hostname?: string;
  exit_page?: string;
  exit_page_hostname?: string;
}

export interface Visit {
  lastActiveAt: number;
  /** When the entry and exit pages were seen, so that an event which comes late finds its place between them. */
  enteredAt?: number;
  exitedAt?: number;
  fields: VisitFields;
  traits: VisitTraits;
  /** The site's, noted while the visit is stored as open. Absent means 0. */
  generation?: number;
}

/** Whose rows these are. */
export interface RowOwner {
  id: string;
  generation?: number;
}

/** Cut from a UUID, because Node draws those from a pool and is far quicker at them than at fresh random bytes. */
export function newVisitId(): string {
  const uuid = randomUUID();
  return BigInt(`0x${uuid.slice(0, 8)}${uuid.slice(-8)}`).toString();
}

function visitOfOne({ visitorId, fields, traits }: VisitorEvent, visitId: string): Visit {
  const { timestamp, name, hostname, pathname, interactive } = fields;
  const isPageview = name === "pageview";
  const [at, page, host] = isPageview ? [timestamp, pathname, hostname] : [];
  return {
    lastActiveAt: timestamp,
    enteredAt: at,
    exitedAt: at,
    traits,
    fields: {
      visitor_id: visitorId,
      visit_id: visitId,
      start: timestamp,
      version: 1,
      duration: 0,
      pageviews: Number(isPageview),
      events: 1,
      is_bounce: isPageview || interactive === false,
      entry_page: page,
      entry_page_hostname: host,
      exit_page: page,
      exit_page_hostname: host,
    },
  };
}

/** Whether something that happens at `timestamp` still belongs to the visit. */
export function isOpenAt(visit: Visit, timestamp: number): boolean {
  return timestamp - visit.lastActiveAt <= VISIT_IDLE_SECONDS;
}

/** Two parts of one visit, under the ids, start and traits of the first. Between equal times, `second` is the later. */
export function joinVisits(first: Visit, second: Visit): Visit {
  const [a, b] = [first.fields, second.fields];
  const entry = (second.enteredAt ?? Infinity) < (first.enteredAt ?? Infinity) ? second : first;
  const exit = (second.exitedAt ?? -1) >= (first.exitedAt ?? 0) ? second : first;
  const pageviews = a.pageviews + b.pageviews;
  return {
    lastActiveAt: Math.max(first.lastActiveAt, second.lastActiveAt),
    enteredAt: entry.enteredAt,
    exitedAt: exit.exitedAt,
    traits: first.traits,
    fields: {
      ...a,
      version: a.version + b.version,
      duration: Math.max(a.duration, b.start + b.duration - a.start),
      pageviews,
      events: a.events + b.events,
      is_bounce: a.is_bounce && b.is_bounce && pageviews < 2,
      entry_page: entry.fields.entry_page,
      entry_page_hostname: entry.fields.entry_page_hostname,
      exit_page: exit.fields.exit_page,
      exit_page_hostname: exit.fields.exit_page_hostname,
    },
  };
}

/** The visit after an event: the open one grown, or a new one. Null for an engagement that has no visit to join. */
export function applyEvent(latest: Visit | undefined, event: VisitorEvent): Visit | null {
  const { timestamp, name } = event.fields;
  const open = latest && isOpenAt(latest, timestamp) ? latest : undefined;
  if (name === "engagement") return open ? { ...open, lastActiveAt: Math.max(timestamp, open.lastActiveAt) } : null;
  if (open) return joinVisits(open, visitOfOne(event, open.fields.visit_id));
  return visitOfOne(event, newVisitId());
}

export function eventRow(site: RowOwner, { fields, traits }: Visit, event: VisitorEvent): object {
  return {
    site_id: site.id,
    generation: site.generation,
    visitor_id: fields.visitor_id,
    visit_id: fields.visit_id,
    ...event.fields,
    ...traits,
  };
}

export function visitRow(site: RowOwner, { fields, traits }: Visit): object {
  return { site_id: site.id, generation: site.generation, ...fields, ...traits };
}
