/** What a visit's first event fixes for all the others. Fields are named as ClickHouse's columns; absent means empty. */
export interface VisitTraits {
  source?: string;
  referrer?: string;
  utm_source?: string;
  utm_medium?: string;
  utm_campaign?: string;
  utm_content?: string;
  utm_term?: string;
}

export interface EventFields {
  /** Whole seconds since 1970. */
  timestamp: number;
  name: string;
  hostname: string;
  pathname: string;
  interactive?: false;
}

/** An event as it waits in the inbox. Entries written by one version are read by the next, so only add to this. */
export interface TrackedEvent {
  receivedAt: number;
  /** An unsigned 64-bit number in decimal. */
  visitorId: string;
  /** The same visitor under yesterday's salt, while a visit from before midnight may still be open. */
  previousVisitorId?: string;
  fields: EventFields;
  traits: VisitTraits;
}

export const EVENTS_LANE = "events";
