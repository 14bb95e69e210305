import { isInRanges } from "@/lib/platform/network/address";
import type { BanSet } from "@/lib/shield/bans/ban-set";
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
  bans?: BanSet;
}

const RULES: [DropReason, (arrival: Arrival) => boolean][] = [
  ["spam_referrer", ({ event }) => isSpamReferrer(event.referrer)],
  ["hostname", ({ site, event }) => !site.exclusions.allowsHostname(event.fields.hostname)],
  ["page", ({ site, event }) => site.exclusions.excludesPage(event.fields.pathname)],
  [
    "address",
    ({ site: { exclusions }, sender }) =>
      isInRanges(sender.reportedAddress, exclusions.addresses) ||
      isInRanges(sender.verifiedAddress, exclusions.addresses),
  ],
  ["banned", ({ bans, sender }) => Boolean(bans?.has(sender.reportedAddress) || bans?.has(sender.verifiedAddress))],
  ["country", ({ site, sender }) => site.exclusions.countries.has(sender.location.country ?? UNKNOWN_COUNTRY)],
  ["bot", ({ sender }) => isBot(sender.userAgent)],
];

/** The first reason not to count an event, if there is one. */
export function decideDrop(arrival: Arrival): DropReason | undefined {
  return RULES.find(([, applies]) => applies(arrival))?.[0];
}
