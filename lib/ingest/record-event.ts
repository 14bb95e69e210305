import type { Bans } from "@/lib/ban-list/ban-set";
import { findBans } from "@/lib/ban-list/cross-tenant/find-bans";
import { settings } from "@/lib/platform/config/settings";
import { IDENTITIES_TOPIC } from "@/lib/platform/inbox/shards";
import { writeToInbox } from "@/lib/platform/inbox/write-inbox";
import { defineRateLimit } from "@/lib/platform/limits/rate-limit";
import { subscriberOf } from "@/lib/platform/network/address";
import { dataCentreRanges } from "@/lib/platform/network/data-centre-ranges";
import { countDrop } from "./cross-tenant/drop-counts";
import { findTrackedSite, type TrackedSite } from "./cross-tenant/find-tracked-site";
import { type Salts, saltsAt } from "./cross-tenant/salts";
import { decideDrop } from "./decide-drop";
import { acquisitionOf, isReturn } from "./enrich/acquisition";
import { describeAgent } from "./enrich/user-agent";
import type { ParsedEvent } from "./parse-event";
import { revenueFields } from "./revenue";
import type { Sender } from "./sender";
import { EVENTS_TOPIC, type TrackedEvent } from "./tracked-event";
import { addressMarkOf, visitorIdOf } from "./visitor-id";

/** Counted once for each site that an event names. */
export interface Receipt {
  accepted: number;
  dropped: number;
}

interface Moment {
  receivedAt: number;
  salts: Salts;
}

const eventsBySite = defineRateLimit("site-events", () => ({
  attempts: settings().SITE_EVENT_RATE ?? 0,
  perSeconds: 60,
}));

function track(site: TrackedSite, event: ParsedEvent, sender: Sender, { receivedAt, salts }: Moment): TrackedEvent {
  const { name, hostname } = event.fields;
  const { userAgent } = sender;
  const visitor = { siteId: site.id, address: sender.reportedText, userAgent, hostname };
  const returns = isReturn(event.url.host, event.referrer, site.ignoresReferrer);
  return {
    receivedAt,
    isReturn: (returns && site.identity !== null) || undefined,
    eventId: event.eventId,
    identity:
      site.identity && event.browserIdentity
        ? {
            claim: event.browserIdentity,
            userAgent: userAgent.slice(0, 512),
            addressMark: addressMarkOf(salts.current, site.organizationId, subscriberOf(sender.reportedAddress)),
          }
        : undefined,
    visitorId: visitorIdOf(salts.current, visitor),
    previousVisitorId: salts.previous && visitorIdOf(salts.previous, visitor),
    fields: {
      timestamp: Math.floor(receivedAt / 1000),
      ...event.fields,
      ...revenueFields(event.revenue, site.revenueCurrencies.get(name)),
    },
    traits: {
      screen_size: event.screenSize,
      ...acquisitionOf(event.url, returns ? "" : event.referrer),
      ...describeAgent(userAgent),
      ...sender.location,
    },
  };
}

type Pair = [ParsedEvent, TrackedSite | null, Bans | undefined];

/** Each event with each site that it names and that site's bans, or with null for an unknown one. */
async function pairWithSites(events: ParsedEvent[]): Promise<Pair[]> {
  const pairs: Pair[] = [];
  for (const event of events) {
    // By id, since a site may be named twice, or by both its old and its new domain.
    const sites = new Map<string, TrackedSite | null>();
    for (const domain of event.domains) {
      const site = await findTrackedSite(domain);
      sites.set(site?.id ?? domain, site);
    }
    for (const site of sites.values()) {
      pairs.push([event, site, site ? (await findBans(site.organizationId))?.ofSite(site.id) : undefined]);
    }
  }
  return pairs;
}

/** Resolves once every event that was not dropped is on disk, in the order given. */
export async function recordEvents(events: ParsedEvent[], sender: Sender): Promise<Receipt> {
  const receivedAt = Date.now();
  const moment = { receivedAt, salts: await saltsAt(receivedAt) };
  const pairs = await pairWithSites(events);
  if (settings().SITE_EVENT_RATE) for (const [, site] of pairs) if (site) await eventsBySite.consume(site.id);
  const dataCentres = pairs.some(([, site]) => site?.dropDataCentres) ? await dataCentreRanges() : undefined;
  const writes: Promise<void>[] = [];
  for (const [event, site, bans] of pairs) {
    if (!site) continue;
    const reason = decideDrop({ site, event, sender, bans, dataCentres });
    if (reason) countDrop(site.id, reason);
    else
      writes.push(
        writeToInbox(site.identity ? IDENTITIES_TOPIC : EVENTS_TOPIC, site.id, track(site, event, sender, moment)),
      );
  }
  await Promise.all(writes);
  return { accepted: writes.length, dropped: pairs.length - writes.length };
}
