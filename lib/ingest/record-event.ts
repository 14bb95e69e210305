import { writeToInbox } from "@/lib/platform/inbox/write-inbox";
import type { ParsedEvent } from "./parse-event";
import { findTrackedSite } from "./system/find-tracked-site";
import { saltsAt } from "./system/salts";
import { EVENTS_LANE, type TrackedEvent, type VisitTraits } from "./tracked-event";
import { visitorIdOf } from "./visitor-id";

export interface Sender {
  /** What a server-side sender or first-party proxy says the visitor's address is. */
  claimedAddress: string;
  userAgent: string;
}

function hostOf(url: URL): string {
  return url.hostname.replace(/^www\./, "");
}

function traitsOf({ url, referrer }: ParsedEvent): VisitTraits {
  const referrerHost = URL.canParse(referrer) ? hostOf(new URL(referrer)) : undefined;
  const utmSource = url.searchParams.get("utm_source") ?? undefined;
  return { source: utmSource ?? (referrerHost === hostOf(url) ? undefined : referrerHost), utm_source: utmSource };
}

async function recordForSite(domain: string, event: ParsedEvent, sender: Sender): Promise<boolean> {
  const site = await findTrackedSite(domain);
  if (!site) return false;
  const receivedAt = Date.now();
  const salts = await saltsAt(receivedAt);
  const hostname = hostOf(event.url);
  const visitor = { siteId: site.id, address: sender.claimedAddress, userAgent: sender.userAgent, hostname };
  const tracked: TrackedEvent = {
    receivedAt,
    visitorId: visitorIdOf(salts.current, visitor),
    previousVisitorId: salts.previous && visitorIdOf(salts.previous, visitor),
    fields: { timestamp: Math.floor(receivedAt / 1000), name: event.name, hostname, pathname: event.url.pathname },
    traits: traitsOf(event),
  };
  await writeToInbox(EVENTS_LANE, site.id, tracked);
  return true;
}

/** Resolves, with the number of sites that dropped the event, once it is on disk for all the others. */
export async function recordEvent(event: ParsedEvent, sender: Sender): Promise<number> {
  const recorded = await Promise.all(event.domains.map((domain) => recordForSite(domain, event, sender)));
  return recorded.filter((wasRecorded) => !wasRecorded).length;
}
