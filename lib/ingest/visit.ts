import { randomBytes } from "node:crypto";
import type { TrackedEvent, VisitTraits } from "./tracked-event";

export const VISIT_IDLE_SECONDS = 30 * 60;

/** A row of ClickHouse's visits table, less the site and the traits. */
interface VisitFields {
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
  fields: VisitFields;
  traits: VisitTraits;
}

function openVisit({ visitorId, fields, traits }: TrackedEvent): Visit {
  return {
    lastActiveAt: fields.timestamp,
    traits,
    fields: {
      visitor_id: visitorId,
      visit_id: randomBytes(8).readBigUInt64LE().toString(),
      start: fields.timestamp,
      version: 0,
      duration: 0,
      pageviews: 0,
      events: 0,
      is_bounce: true,
    },
  };
}

/** The visit after an event: the open one grown, or a new one. Null for an engagement that has no visit to join. */
export function applyEvent(open: Visit | undefined, event: TrackedEvent): Visit | null {
  const { timestamp, name, hostname, pathname, interactive } = event.fields;
  const joined = open && timestamp - open.lastActiveAt <= VISIT_IDLE_SECONDS ? open : undefined;
  const lastActiveAt = Math.max(timestamp, joined?.lastActiveAt ?? 0);
  if (name === "engagement") return joined ? { ...joined, lastActiveAt } : null;

  const visit = joined ?? openVisit(event);
  const fields = { ...visit.fields };
  fields.version += 1;
  fields.events += 1;
  fields.duration = Math.max(fields.duration, timestamp - fields.start);
  if (name === "pageview") {
    fields.pageviews += 1;
    fields.entry_page ??= pathname;
    fields.entry_page_hostname ??= hostname;
    fields.exit_page = pathname;
    fields.exit_page_hostname = hostname;
  }
  const engaged = name === "pageview" ? fields.pageviews > 1 : interactive !== false;
  fields.is_bounce &&= !engaged;
  return { lastActiveAt, fields, traits: visit.traits };
}
