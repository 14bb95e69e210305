import { presentAnnotation } from "@/lib/annotations/annotation";
import { auditLogChunks, ndjsonLines } from "@/lib/audit/export-audit-log";
import { CLICK_DIMENSIONS, fromOwnClicks } from "@/lib/links/click-queries";
import { loadQrStyle } from "@/lib/links/qr/qr-style";
import { presentApiKey, WITH_OWNERS } from "@/lib/organizations/api-keys/api-key-schema";
import { presentMember } from "@/lib/organizations/members/membership";
import type { TenantJobRun } from "@/lib/platform/jobs/handle-job";
import type { Transact } from "@/lib/platform/operations/unit-of-work";
import type { Site } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import { presentFunnel } from "@/lib/sites/funnels/funnel-schema";
import { presentGoal } from "@/lib/sites/goals/goal-schema";
import { presentSite } from "@/lib/sites/site-schema";
import { presentSegment } from "@/lib/stats/segments/segment";
import { loadStatsSite } from "@/lib/stats/stats-site";
import { type Content, type Files, inFolder } from "../zip";
import { historyFiles } from "./history";
import { inPages } from "./in-pages";
import { tableCsv } from "./in-slices";
import { linksCsv } from "./links";
import { rawEventFiles } from "./raw-events";

/** Only the fields that are named leave, so a secret that a table gains later stays behind. */
function fieldsOf<Row extends object>(row: Row, names: (keyof Row & string)[]): object {
  const snakeCase = (name: string): string => name.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
  const plain = (value: unknown): unknown => (typeof value === "bigint" ? Number(value) : value);
  return Object.fromEntries(names.map((name) => [snakeCase(name), plain(row[name])]));
}

async function* jsonFile(transact: Transact, load: (db: Transaction) => Promise<object>): Content {
  yield `${JSON.stringify(await transact(({ db }) => load(db)), null, 2)}\n`;
}

async function* ndjsonFile<Row extends object>(pages: AsyncIterable<Row[]>, names: (keyof Row & string)[]): Content {
  for await (const rows of pages) yield ndjsonLines(rows.map((row) => fieldsOf(row, names)));
}

async function organizationSettings(db: Transaction, organizationId: string): Promise<object> {
  const organization = await db.organization.findUniqueOrThrow({ where: { id: organizationId } });
  const sso = await db.ssoConnection.findUnique({ where: { organizationId } });
  return {
    ...fieldsOf(organization, [
      "id",
      "name",
      "slug",
      "createdAt",
      "requiresSecondFactor",
      "auditRetentionDays",
      "clickRetentionDays",
    ]),
    members: (await db.membership.findMany({ where: { organizationId }, include: { user: true } })).map(presentMember),
    single_sign_on: sso && fieldsOf(sso, ["issuer", "clientId", "emailClaims", "defaultRole"]),
    single_sign_on_domains: (await db.ssoDomain.findMany()).map(({ domain }) => domain),
    api_keys: (await db.apiKey.findMany({ include: WITH_OWNERS })).map(presentApiKey),
    link_domains: (await db.linkDomain.findMany()).map(({ hostname }) => hostname),
    link_domain_fallbacks: (await db.linkDomain.findMany({ where: { notFoundUrl: { not: null } } })).map((row) =>
      fieldsOf(row, ["hostname", "notFoundUrl"]),
    ),
    utm_templates: (await db.utmTemplate.findMany()).map((row) => fieldsOf(row, ["name", "utm"])),
    qr_style: await loadQrStyle(db),
    webhooks: (await db.webhook.findMany()).map((row) => fieldsOf(row, ["url", "events", "enabled"])),
    connectors: (await db.connection.findMany()).map((row) => fieldsOf(row, ["connector", "needsConsent"])),
  };
}

async function siteSettings(db: Transaction, site: Site): Promise<object> {
  const where = { siteId: site.id };
  const [identity, shield] = [await db.siteIdentity.findUnique({ where }), await db.shield.findUnique({ where })];
  return {
    ...presentSite(site),
    is_public: site.isPublic,
    goals: (await db.goal.findMany({ where })).map(presentGoal),
    funnels: (await db.funnel.findMany({ where })).map(presentFunnel),
    segments: (await db.segment.findMany({ where: { ...where, ownerId: null } })).map(presentSegment),
    annotations: (await db.annotation.findMany({ where: { ...where, ownerId: null } })).map((row) =>
      presentAnnotation(site, row),
    ),
    guests: (await db.siteGuest.findMany({ where })).map((row) => fieldsOf(row, ["userId", "role"])),
    exclusions: (await db.exclusion.findMany({ where })).map((row) => fieldsOf(row, ["kind", "value", "note"])),
    shared_links: (await db.sharedLink.findMany({ where })).map(({ name }) => name),
    reports: (await db.subscription.findMany({ where })).map((row) => fieldsOf(row, ["kind", "email", "threshold"])),
    identity: identity && fieldsOf(identity, ["needsConsent", "linkedDomains"]),
    shield:
      shield &&
      fieldsOf(shield, [
        "mode",
        "action",
        "preset",
        "rules",
        "ignoredPaths",
        "disabledFamilies",
        "allowList",
        "trustedProxies",
        "signInPaths",
        "logFormat",
        "logHosts",
        "bansAllSites",
        "erasesVisits",
        "hosts",
        "routes",
      ]),
  };
}

async function* clicksCsv(organizationId: string): Content {
  const source = {
    owner: { id: organizationId, organizationId },
    from: await fromOwnClicks({ organizationId }),
    parameters: {},
    key: "intDiv(toUnixTimestamp64Milli(timestamp), 600000)",
  };
  const plain = ["link_id", "click_id", "is_unique", ...CLICK_DIMENSIONS].map((name) => [name, name]);
  const columns = { timestamp: "formatDateTime(timestamp, '%FT%TZ')", ...Object.fromEntries(plain) };
  yield* tableCsv(source, columns, "timestamp");
}

function peopleFiles(transact: Transact): Files {
  const include = { identifiers: { select: { kind: true, value: true } } };
  const visitors = inPages(transact, (db, page) => db.visitor.findMany({ ...page, include }));
  const touches = inPages(transact, (db, page) => db.touch.findMany(page));
  const events = inPages(transact, (db, page) => db.visitorEvent.findMany(page));
  return {
    "visitors.ndjson": ndjsonFile(visitors, [
      "id",
      "externalId",
      "email",
      "name",
      "firstSeenAt",
      "lastSeenAt",
      "identifiers",
      "adSignals",
      "adConsent",
      "mergedIntoId",
    ]),
    "touches.ndjson": ndjsonFile(touches, [
      "visitorId",
      "occurredAt",
      "source",
      "medium",
      "campaign",
      "linkId",
      "clickId",
    ]),
    "events.ndjson": ndjsonFile(events, [
      "id",
      "visitorId",
      "type",
      "name",
      "occurredAt",
      "amount",
      "currency",
      "properties",
      "url",
      "siteId",
      "linkId",
    ]),
  };
}

function bansFile(transact: Transact): Content {
  const bans = inPages(transact, (db, page) => db.ban.findMany(page));
  return ndjsonFile(bans, [
    "siteId",
    "allSites",
    "address",
    "action",
    "source",
    "reason",
    "createdAt",
    "expiresAt",
    "liftedAt",
  ]);
}

function stripeFiles(transact: Transact): Files {
  const payments = inPages(transact, (db, page) => db.stripePayment.findMany(page));
  const refunds = inPages(transact, (db, page) => db.stripeRefund.findMany(page));
  return {
    "payments.ndjson": ndjsonFile(payments, [
      "id",
      "customerId",
      "paymentIntentId",
      "visitorId",
      "saleId",
      "total",
      "currency",
    ]),
    "refunds.ndjson": ndjsonFile(refunds, [
      "id",
      "paymentId",
      "paymentIntentId",
      "customerId",
      "currency",
      "charged",
      "refunded",
      "refundedAt",
    ]),
  };
}

export async function organizationFiles({ transact, organizationId }: TenantJobRun): Promise<Files> {
  const head = await transact(({ db }) => db.auditHead.findUnique({ where: { streamId: organizationId } }));
  const wholeLog = { format: "ndjson", filters: {}, last_sequence: Number(head?.sequence ?? 0) } as const;
  const files: Files = {
    "organization.json": jsonFile(transact, (db) => organizationSettings(db, organizationId)),
    "audit-log.ndjson": auditLogChunks(organizationId, wholeLog),
    "bans.ndjson": bansFile(transact),
    ...inFolder("links", { "links.csv": linksCsv(transact), "clicks.csv": clicksCsv(organizationId) }),
    ...inFolder("visitors", peopleFiles(transact)),
    ...inFolder("stripe", stripeFiles(transact)),
  };
  for (const site of await transact(({ db }) => db.site.findMany({ orderBy: { domain: "asc" } }))) {
    const stats = await transact(({ db }) => loadStatsSite(db, site));
    const ofSite = {
      "site.json": jsonFile(transact, (db) => siteSettings(db, site)),
      ...rawEventFiles(stats),
      ...inFolder("history", await historyFiles(stats)),
    };
    // A site's name may hold a path.
    Object.assign(files, inFolder(`sites/${encodeURIComponent(site.domain)}`, ofSite));
  }
  return files;
}
