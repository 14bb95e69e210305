import type { Acquisition } from "./enrich/acquisition";
import type { Location } from "./enrich/locate";
import type { AgentTraits } from "./enrich/user-agent";
import type { RevenueFields } from "./revenue";

/** What a visit's first event fixes for all the others. Fields are named as ClickHouse's columns; absent means empty. */
export interface VisitTraits extends Acquisition, AgentTraits, Location {
  screen_size?: string;
}

export const TRAIT_COLUMNS: readonly (keyof VisitTraits)[] = [
  "source",
  "referrer",
  "channel",
  "click_id_param",
  "utm_source",
  "utm_medium",
  "utm_campaign",
  "utm_content",
  "utm_term",
  "device",
  "screen_size",
  "browser",
  "browser_version",
  "os",
  "os_version",
  "country",
  "region",
  "region_name",
  "city",
  "city_name",
];

export interface EventFields extends RevenueFields {
  /** Whole seconds since 1970. */
  timestamp: number;
  name: string;
  hostname: string;
  pathname: string;
  props?: Record<string, string>;
  interactive?: false;
  scroll_depth?: number;
  /** Milliseconds. */
  engagement_time?: number;
}

/** An event with its visitor, before it has been placed in a visit. */
export interface VisitorEvent {
  /** An unsigned 64-bit number in decimal. */
  visitorId: string;
  fields: EventFields;
  traits: VisitTraits;
}

/** An event as it waits in the inbox. Entries written by one version are read by the next, so only add to this. */
export interface TrackedEvent extends VisitorEvent {
  receivedAt: number;
  /** The same visitor under yesterday's salt, while a visit from before midnight may still be open. */
  previousVisitorId?: string;
  /** The sender's own id for the event, by which a retry is recognised. */
  eventId?: string;
  /** The referrer was ignored, so the visitor is carrying on with what an earlier source began. */
  isReturn?: true;
  /** Only on a site that has chosen identity. */
  identity?: { claim: object; userAgent: string; addressMark?: string };
}

export const EVENTS_TOPIC = "events";
