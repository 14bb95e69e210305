import type { Prisma } from "@/lib/platform/prisma/client";
import { DERIVED, type Lifecycle, ofAccount, ofInstance, ofOrganization, ofSite, workingState } from "./lifecycle";

const RESERVES_A_NAME = { keptFor: "for ever", outlivesOwner: true, exported: false } as const;
const GOES_WITH_TRAFFIC = { retention: "site", reset: true, forget: true } as const;

/** After a change here, `npx vitest run privacy --update` writes `docs/privacy.md` again. */
export const POSTGRES_TABLES: Record<Prisma.ModelName, Lifecycle> = {
  User: ofAccount("Name and email address, to sign in and to be known to teammates."),
  Password: ofAccount("An Argon2id hash."),
  Session: ofAccount("Address and user agent of each signed-in browser.", { keptFor: "until it expires" }),
  AccountToken: ofAccount("Hashes of mailed links and of sign-in steps.", { keptFor: "until it expires" }),
  Totp: ofAccount("An authenticator app's secret, encrypted."),
  BackupCode: ofAccount("Hashes of backup codes."),
  Passkey: ofAccount("Public keys of passkeys."),
  Identity: ofAccount("The id and address that a sign-in provider gave."),

  Organization: ofOrganization("Its name and settings.", { keptFor: "14 days past its deletion" }),
  OrganizationSlug: ofOrganization("Its present and former URLs.", workingState("a former one for 7 days")),
  Membership: ofOrganization("Who has which role, and when and from where they last entered."),
  Invitation: ofOrganization("Invited addresses.", workingState("30 days past its expiry")),
  MonthlyUsage: ofOrganization("How many events each site had in each month, also after the site has gone.", {
    exported: false,
  }),
  DomainDispute: ofOrganization("Its claims to domains that other organizations' sites have.", workingState("7 days")),
  SsoConnection: ofOrganization("Its own sign-in provider, with the client secret encrypted."),
  SsoDomain: ofOrganization("The mail domains that this provider may vouch for."),
  ApiKey: ofOrganization("Names, scopes and hashes of API keys."),
  AuditEvent: ofOrganization(
    "Who did what, with address and user agent. Those fields are erased with the person's account, and a banned address with its ban. An account's own entries are kept for a year.",
    { retention: "audit" },
  ),
  AuditHead: ofOrganization("The signed end of each audit log."),
  AuditCheckpoint: ofOrganization("The signed start of a pruned audit log.", { exported: false }),
  AuditRelay: ofOrganization("How far the audit log has been sent to webhooks.", { exported: false }),
  RepeatedRefusal: ofOrganization("Counts of an API key's equal refusals.", {
    ...workingState("15 minutes"),
    outlivesOwner: true,
  }),

  Site: ofSite("Its domain and settings."),
  DomainClaim: ofOrganization("Who has used a domain, since old snippets keep sending to it.", RESERVES_A_NAME),
  SiteGuest: ofSite("Who is a guest of the site."),
  SiteTransfer: ofSite(
    "An offer of the site to another organization.",
    workingState("until it is answered or replaced"),
  ),
  Goal: ofSite("Goals."),
  Funnel: ofSite("Funnels."),
  Segment: ofSite("Saved filters."),
  Annotation: ofSite("Notes on the chart."),
  SharedLink: ofSite("Shared links, with hashes of their passwords."),
  Exclusion: ofSite("Addresses, countries, pages, hosts and referrers that are not counted."),
  Subscription: ofSite("Addresses that get reports and alerts."),
  SiteIdentity: ofSite("Whether visitors are recognised, and the site's signing secret, encrypted."),
  DropCount: ofSite("How many events were dropped, and why.", { ...workingState("30 days"), reset: true }),
  OpenVisit: ofSite("Visits that a later event may join.", {
    ...workingState("about an hour"),
    reset: true,
    forget: true,
  }),
  EventClaim: ofSite("Ids of counted events, to recognise a retry.", { ...workingState("3 days"), reset: true }),
  Import: ofSite("Status and report of imports. Those of links are the organization's.", { reset: true }),
  Export: ofSite("Status of exports, beside their files.", { ...workingState("until it expires"), reset: true }),
  RollupPart: ofSite("Which days of a large site are summed up.", DERIVED),
  PendingDeletion: ofOrganization("Which ClickHouse rows are deleted but still stored.", {
    ...workingState("until those are removed"),
    outlivesOwner: true,
  }),

  Link: ofOrganization("Short links."),
  LinkKeyClaim: ofOrganization(
    "Who has used a key on the shared host, since printed links outlive it.",
    RESERVES_A_NAME,
  ),
  LinkReport: ofOrganization(
    "Visitors' complaints about its links, which only operators see. Not who complained.",
    workingState("until an operator has dealt with it"),
  ),
  LinkDomain: ofOrganization("Domains for short links."),
  UtmTemplate: ofOrganization("Saved UTM parameters."),
  QrStyle: ofOrganization("The colours and logo of its QR codes."),

  Visitor: ofOrganization(
    "People, with id, email, name, ad click ids, landing URL and user agent, for attribution. Anonymous ones go with their site's traffic. Customers stay, without what their browser gave.",
    GOES_WITH_TRAFFIC,
  ),
  VisitorIdentifier: ofOrganization("Cookie ids, click ids, emails and your own ids of people.", GOES_WITH_TRAFFIC),
  Touch: ofSite("How each of a person's visits began. A click that a lead or sale names stays.", GOES_WITH_TRAFFIC),
  VisitorEvent: ofOrganization("Leads, sales and other events from your servers.", { forget: true }),
  AddressMark: ofOrganization(
    "A hash of a person's address under the day's salt, so that the shield does not block customers.",
    {
      ...workingState("a day"),
      forget: true,
    },
  ),
  Tombstone: ofOrganization("Keyed hashes of forgotten people's ids, to refuse late events.", workingState("90 days")),
  Webhook: ofOrganization("Webhooks, with their secrets encrypted."),
  Connection: ofOrganization("Ad platforms, with their credentials encrypted."),
  StripeEndpoint: ofOrganization(
    "The signing secret of its Stripe webhook, encrypted.",
    workingState("until disconnected"),
  ),
  StripePayment: ofOrganization("Stripe's ids of invoices, checkouts and customers, to count each sale once.", {
    forget: true,
  }),
  StripeRefund: ofOrganization(
    "Stripe's ids and amounts of refunded charges, with the customer's id until the sale is known.",
  ),
  Delivery: ofOrganization("Events sent to webhooks and ad platforms.", { ...workingState("30 days"), forget: true }),

  Shield: ofSite("Rules and allow lists."),
  Zone: ofOrganization("Cloudflare zones, with their tokens encrypted.", workingState("until disconnected")),
  Ban: ofSite("Banned addresses, with the requests that caused it.", { keptFor: "90 days past its end" }),
  Suspect: ofSite("Addresses with recent suspicious requests.", workingState("3 hours")),
  PathCount: ofSite("Daily request counts by path.", workingState("31 days")),
  Bouncer: ofSite("The bans that each CrowdSec bouncer has been sent.", workingState("7 days past its last call")),
  CountedLines: ofSite("32-bit checksums of log lines, so that each counts once.", workingState("31 days")),
  CrawlerCount: ofSite("Daily request counts by crawler and path.", workingState("a year, and by path 31 days")),
  LoggedBrowser: ofSite("The pages that a day's visitor id loaded, by the access log.", workingState("minutes")),
  PageLoadCount: ofSite("Daily counts of page loads that sent no pageview.", workingState("31 days")),

  InboxEntry: ofInstance("Events and clicks on their way to ClickHouse, without addresses.", { keptFor: "seconds" }),
  StagedInsert: ofInstance("The same, as finished rows.", { keptFor: "seconds" }),
  DailySalt: ofInstance("The secret that turns an address into the day's visitor id.", {
    keptFor: "a day",
    backedUp: false,
  }),
  RecentClicker: ofInstance("Keyed hashes of who clicked a link, to count unique clicks.", { keptFor: "2 days" }),
  OutboxJob: ofInstance("Jobs. Mail in them is encrypted.", { keptFor: "until it has run" }),
  RateLimit: ofInstance("Counters under hashed keys.", { keptFor: "until it expires" }),
  PasskeyChallenge: ofInstance("Challenges for passkeys.", { keptFor: "until it expires" }),
  InstanceValue: ofInstance("Heartbeats, published address ranges and the like."),
  Takedown: ofInstance("Links and hosts that an operator has taken down, and why."),
  InstanceBan: ofInstance("Addresses banned from Gatehouse itself.", { keptFor: "a while past its end" }),
  InstanceSuspect: ofInstance("Addresses that have probed Gatehouse itself.", { keptFor: "3 hours" }),
};
