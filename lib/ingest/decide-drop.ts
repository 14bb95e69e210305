import type { Bans } from "@/lib/ban-list/ban-set";
import { isInRanges } from "@/lib/platform/network/address";
import type { RangeSet } from "@/lib/platform/network/range-set";
import { UNKNOWN_COUNTRY } from "@/lib/sites/exclusions/exclusion-rules";
import type { TrackedSite } from "./cross-tenant/find-tracked-site";
import type { DropReason } from "./drop-reasons";
import { isSpamReferrer } from "./enrich/referrer-spam";
import { isBot } from "./enrich/user-agent";
import type { ParsedEvent } from "./parse-event";
import type { Sender } from "./sender";

interface Arrival {
  site: TrackedSite;
  event: ParsedEvent;
  sender: Sender;
  bans?: Bans;
  dataCentres?: RangeSet;
}

function isPageExcluded({ site: { exclusions, mergeTrailingSlash }, event }: Arrival): boolean {
  const { pathname } = event.fields;
  if (exclusions.excludesPage(pathname)) return true;
  return mergeTrailingSlash && exclusions.excludesPage(pathname.endsWith("/") ? pathname.slice(0, -1) : `${pathname}/`);
}

const RULES: [DropReason, (arrival: Arrival) => boolean][] = [
  ["suspended", ({ site }) => site.isSuspended],
  ["spam_referrer", ({ event }) => isSpamReferrer(event.referrer)],
  ["hostname", ({ site, event }) => !site.exclusions.allowsHostname(event.fields.hostname)],
  ["page", isPageExcluded],
  [
    "address",
    ({ site: { exclusions }, sender }) =>
      isInRanges(sender.reportedAddress, exclusions.addresses) ||
      isInRanges(sender.verifiedAddress, exclusions.addresses),
  ],
  ["banned", ({ bans, sender }) => Boolean(bans?.has(sender.reportedAddress) || bans?.has(sender.verifiedAddress))],
  ["country", ({ site, sender }) => site.exclusions.countries.has(sender.location.country ?? UNKNOWN_COUNTRY)],
  ["bot", ({ sender }) => isBot(sender.userAgent)],
  // The claimed address alone, since a first-party proxy's own is always in a data centre.
  [
    "data_centre",
    ({ site, sender, dataCentres }) => site.dropDataCentres && Boolean(dataCentres?.has(sender.reportedAddress)),
  ],
];

/** The first reason not to count an event, if there is one. */
export function decideDrop(arrival: Arrival): DropReason | undefined {
  return RULES.find(([, applies]) => applies(arrival))?.[0];
}
