import { DAY } from "@/lib/platform/durations";
import { memoize } from "@/lib/platform/process/memoize";
import { readableHost } from "@/lib/platform/text/readable-host";
import { storableText } from "@/lib/platform/text/user-text";
import { normalizeDomain } from "@/lib/sites/domain";
import { pagePathOf, readableLink, splitUrl, type UrlParts, withHashRouting } from "./enrich/page-url";
import { parseRevenue, type ReportedRevenue } from "./revenue";
import type { EventFields } from "./tracked-event";

// Written by hand rather than with a schema: this runs for every event, and Plausible's rules forgive most things.

export interface ParsedEvent {
  domains: readonly string[];
  url: UrlParts;
  referrer: string;
  fields: Omit<EventFields, "timestamp">;
  revenue?: ReportedRevenue;
  screenSize?: string;
  eventId?: string;
  /** What the tracker's identity part added, unread. */
  browserIdentity?: object;
}

/** A refusal, under the key and in the words that Plausible's clients know. */
export class InvalidEvent extends Error {
  readonly field: string;

  constructor(field: string, message: string) {
    super(message);
    this.field = field;
  }
}

export const EVENT_LIMITS = { name: 120, url: 2000, props: 30, propKey: 300, propValue: 2000, domains: 20, id: 128 };

type Body = Record<string, unknown>;

const EVENTS_WITH_PATH = new Set(["404", "Form: Submission", "WP Form Completions"]);
const EVENTS_WITH_URL = new Set(["Outbound Link: Click", "Cloaked Link: Click", "File Download"]);
const SYSTEM_EVENTS = new Set([...EVENTS_WITH_PATH, ...EVENTS_WITH_URL, "pageview", "engagement"]);

export function isObject(value: unknown): value is Body {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Fields have a short and a long name. */
function firstGiven(...values: unknown[]): unknown {
  return values.find((value) => value !== undefined && value !== null && value !== false);
}

/** An object, or JSON text that holds one. */
export function readObject(value: unknown): Body | undefined {
  try {
    const parsed = typeof value === "string" ? JSON.parse(value) : value;
    return isObject(parsed) ? parsed : undefined;
  } catch {
    return undefined;
  }
}

function readWholeNumber(value: unknown): number | undefined {
  const number = typeof value === "string" && /^\d+$/.test(value) ? Number(value) : value;
  return typeof number === "number" && Number.isInteger(number) && number >= 0 ? number : undefined;
}

function readName(value: unknown): string {
  const name = Number.isInteger(value) ? String(value) : (value ?? "");
  if (typeof name !== "string") throw new InvalidEvent("event_name", "is invalid");
  if (!name.trim()) throw new InvalidEvent("event_name", "can't be blank");
  if (name.length > EVENT_LIMITS.name && [...name].length > EVENT_LIMITS.name) {
    throw new InvalidEvent("event_name", `should be at most ${EVENT_LIMITS.name} character(s)`);
  }
  return storableText(name);
}

function readUrl(value: unknown): UrlParts {
  if (value === undefined || value === "") throw new InvalidEvent("url", "is required");
  if (typeof value !== "string" || Buffer.byteLength(value) > EVENT_LIMITS.url) {
    throw new InvalidEvent("url", "must be a valid url");
  }
  const url = splitUrl(storableText(value));
  if (url.scheme === "data") throw new InvalidEvent("url", "scheme is not allowed");
  return url;
}

const domainsIn = memoize((value): readonly string[] => {
  const listed = storableText(value).split(",", EVENT_LIMITS.domains + 1);
  if (listed.length > EVENT_LIMITS.domains) {
    throw new InvalidEvent("domain", `should list at most ${EVENT_LIMITS.domains} sites`);
  }
  const domains = listed.map((domain) => normalizeDomain(domain.slice(0, 300))).filter(Boolean);
  if (domains.length === 0) throw new InvalidEvent("domain", "can't be blank");
  return domains;
});

function readDomains(value: unknown): readonly string[] {
  if (typeof value !== "string") throw new InvalidEvent("domain", "is invalid");
  return domainsIn(value);
}

function readProps(value: unknown): Record<string, string> | undefined {
  const given = readObject(value);
  if (!given) return undefined;
  const pairs = Object.entries(given)
    .filter(([key, member]) => key.trim() && typeof member !== "object" && String(member).trim())
    .slice(0, EVENT_LIMITS.props)
    .map(([key, member]) => [storableText(key), storableText(String(member))] as const);
  const { propKey, propValue } = EVENT_LIMITS;
  if (pairs.some(([key, text]) => Buffer.byteLength(key) > propKey || Buffer.byteLength(text) > propValue)) {
    throw new InvalidEvent("props", `keys should have at most ${propKey} bytes and values ${propValue} bytes`);
  }
  return pairs.length > 0 ? Object.fromEntries(pairs) : undefined;
}

function readEngagement({ sd, e }: Body): Pick<EventFields, "scroll_depth" | "engagement_time"> {
  const depth = readWholeNumber(sd);
  const time = readWholeNumber(e);
  const engagement_time = time && time < 30 * DAY ? time : undefined;
  if (depth === undefined && !engagement_time) {
    const message = "engagement event requires a valid integer value for at least one of 'sd' or 'e' fields";
    throw new InvalidEvent("event_name", message);
  }
  return { scroll_depth: depth && Math.min(depth, 100), engagement_time };
}

function readScreenSize(body: Body): string | undefined {
  const width = readWholeNumber(body.w ?? body.screen_width);
  const height = readWholeNumber(body.screen_height);
  if (!width || Math.max(width, height ?? 0) > 20_000) return undefined;
  return height ? `${width}x${height}` : String(width);
}

function readEventId(value: unknown): string | undefined {
  if (value === undefined || value === null) return undefined;
  const id = Number.isSafeInteger(value) ? String(value) : value;
  if (typeof id === "string" && id && id.length <= EVENT_LIMITS.id) return storableText(id);
  throw new InvalidEvent("event_id", `must be text of 1 to ${EVENT_LIMITS.id} characters`);
}

function readBrowserIdentity(value: unknown): object | undefined {
  if (!isObject(value)) return undefined;
  const flat = Object.entries(value).slice(0, 20);
  return Object.fromEntries(
    flat.filter(
      ([key, member]) => typeof member !== "object" && key.length + String(member).length <= EVENT_LIMITS.url,
    ),
  );
}

/** Reads one Events API body, or throws `InvalidEvent`. */
export function parseEvent(body: Body): ParsedEvent {
  const sentUrl = readUrl(firstGiven(body.u, body.url));
  const name = readName(firstGiven(body.n, body.name));
  const hashMode = firstGiven(body.h, body.hashMode);
  const isHashMode = hashMode === 1 || hashMode === "1";
  const url = isHashMode ? withHashRouting(sentUrl) : sentUrl;
  const fields: ParsedEvent["fields"] = {
    name,
    hostname: readableHost(url.host) || "(none)",
    pathname: pagePathOf(url, isHashMode),
    props: readProps(firstGiven(body.m, body.meta, body.p, body.props)),
  };
  if (name === "engagement") Object.assign(fields, readEngagement(body));
  if (EVENTS_WITH_PATH.has(name)) fields.props = { path: fields.pathname, ...fields.props };
  if (fields.props?.url && EVENTS_WITH_URL.has(name)) fields.props.url = readableLink(fields.props.url);
  if ((body.i ?? body.interactive) === false && !SYSTEM_EVENTS.has(name)) fields.interactive = false;

  const referrer = firstGiven(body.r, body.referrer);
  const revenue = readObject(firstGiven(body.revenue, body.$));
  return {
    domains: readDomains(firstGiven(body.d, body.domain) ?? url.host),
    url,
    referrer: typeof referrer === "string" ? storableText(referrer.slice(0, EVENT_LIMITS.url)) : "",
    fields,
    revenue: revenue && parseRevenue(revenue),
    screenSize: readScreenSize(body),
    eventId: readEventId(body.event_id),
    browserIdentity: readBrowserIdentity(body.gh),
  };
}
