import { z } from "zod";
import { activeBans } from "@/lib/ban-list/effective-bans";
import { changedFields } from "@/lib/platform/audit-trail/changed-fields";
import { ago, DAY } from "@/lib/platform/durations";
import { AppError } from "@/lib/platform/errors";
import { isAddressRange, parseAddressRange } from "@/lib/platform/network/address";
import { callerCan } from "@/lib/platform/operations/caller";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import type { UnitOfWork } from "@/lib/platform/operations/unit-of-work";
import type { Shield, Zone } from "@/lib/platform/prisma/client";
import { BanAction, EdgeMethod, ShieldMode } from "@/lib/platform/prisma/enums";
import { shieldChanged } from "./audit-actions";
import { liftBans } from "./bans/change-bans";
import { FAMILIES } from "./detect/families";
import { customRulesSchema, presetSchema, ruleSchema, rulesOf } from "./detect/rules";
import { requestSync, requestSyncOfAll } from "./edge/request-sync";
import { ownFormatParser } from "./logs/own-format";
import { logFormatSchema } from "./preview-line";
import { findShield, lockShield, policyOf, requireReachOverAllSites, type SiteShield } from "./shield-of";

const ranges = z
  .array(
    z
      .string()
      .trim()
      .refine(isAddressRange, { error: ({ input }) => `${input} is not an address or a CIDR range` }),
  )
  .max(200);

const paths = z.array(z.string().trim().toLowerCase().startsWith("/", "Each must start with /").max(200)).max(100);

const hosts = z
  .array(
    z
      .string()
      .trim()
      .toLowerCase()
      .regex(/^[\w.-]{1,100}$/, "Each must be a host name"),
  )
  .max(50);

const shieldSchema = z.object({
  mode: z.enum(ShieldMode),
  action: z.enum(BanAction),
  preset: z.string(),
  rules: z.array(ruleSchema),
  ignored_paths: z.array(z.string()),
  disabled_families: z.array(z.string()),
  allow_list: z.array(z.string()),
  trusted_proxies: z.array(z.string()),
  sign_in_paths: z.array(z.string()),
  log_format: z.string().nullable(),
  log_hosts: z.array(z.string()),
  ban_all_sites: z.boolean(),
  erase_visits: z.boolean(),
  routes: z.array(z.string()),
  has_alert_secret: z.boolean(),
  last_log_at: z.iso.datetime().nullable(),
  unresolved_lines: z.number(),
  log_warnings: z.array(z.string()).describe("Those of the latest batch that had any, for a day."),
  feed_fetched_at: z.iso.datetime().nullable(),
  connection: z
    .object({
      zone_id: z.string(),
      method: z.enum(EdgeMethod),
      hosts: z.array(z.string()),
      synced_at: z.iso.datetime().nullable(),
      is_current: z.boolean(),
      problem: z.string().nullable(),
    })
    .nullable(),
});

export type ShieldView = z.output<typeof shieldSchema>;

function present(shield: Shield, zone: Zone | null): ShieldView {
  return {
    mode: shield.mode,
    action: shield.action,
    preset: shield.preset,
    rules: rulesOf(shield),
    ignored_paths: shield.ignoredPaths,
    disabled_families: shield.disabledFamilies,
    allow_list: shield.allowList,
    trusted_proxies: shield.trustedProxies,
    sign_in_paths: shield.signInPaths,
    log_format: shield.logFormat,
    log_hosts: shield.logHosts,
    ban_all_sites: shield.bansAllSites,
    erase_visits: shield.erasesVisits,
    routes: shield.routes,
    has_alert_secret: shield.alertSecret !== null,
    last_log_at: shield.lastLogAt?.toISOString() ?? null,
    unresolved_lines: shield.unresolvedLines,
    log_warnings: shield.warnedAt && shield.warnedAt > ago(DAY) ? shield.logWarnings : [],
    feed_fetched_at: shield.feedFetchedAt?.toISOString() ?? null,
    connection: zone && {
      zone_id: zone.cloudflareId,
      method: shield.method,
      hosts: shield.hosts,
      synced_at: zone.syncedAt?.toISOString() ?? null,
      is_current: zone.pendingChanges === 0 && zone.lockedUntil === null && zone.failures === 0,
      problem: zone.problem,
    },
  };
}

function settingsOf(shield: Shield): ShieldView {
  return present({ ...shield, warnedAt: null, feedFetchedAt: null }, null);
}

function zoneOf({ db }: Pick<UnitOfWork, "db">, { zoneId }: Shield): Promise<Zone | null> | null {
  return zoneId ? db.zone.findUnique({ where: { id: zoneId } }) : null;
}

export const getShield = defineOperation({
  name: "shield.get",
  summary: "A site's shield: its rules, lists and connection to Cloudflare.",
  permission: "shield:read",
  allowsSiteKeys: true,
  input: z.object({ domain: z.string() }),
  output: shieldSchema,
  async run(context, { domain }) {
    const shield = await findShield(context, domain);
    return present(shield, await zoneOf(context, shield));
  },
});

/** Someone who has just been put on the allow-list, or declared a proxy, must not stay banned. */
async function liftProtectedBans(unit: UnitOfWork, shield: SiteShield): Promise<void> {
  const policy = await policyOf(shield);
  const bans = await unit.db.ban.findMany({
    where: { ...activeBans(), siteId: shield.siteId },
    select: { id: true, address: true },
  });
  const isProtected = ({ address }: { address: string }): boolean =>
    [parseAddressRange(address)].some((range) => range && policy.protectionOf(range));
  await liftBans(unit, shield, { id: { in: bans.filter(isProtected).map(({ id }) => id) } });
}

export const updateShield = defineOperation({
  name: "shield.update",
  summary: "Change a site's shield. Giving `rules` chooses the custom preset.",
  permission: "shield:write",
  allowsSiteKeys: true,
  input: z.object({
    domain: z.string(),
    mode: z.enum(ShieldMode).optional(),
    action: z.enum(BanAction).optional(),
    preset: presetSchema.optional(),
    rules: customRulesSchema.optional(),
    ignored_paths: paths.optional(),
    sign_in_paths: paths.optional().describe("Where passwords are posted, besides the usual paths."),
    log_format: logFormatSchema
      .nullish()
      .describe("An nginx log_format or Apache LogFormat. Null for the built-in ones."),
    log_hosts: hosts.optional().describe("Hosts whose lines count, besides the site's domain and its subdomains."),
    ban_all_sites: z.boolean().optional().describe("The rules' bans cover all of the organization's sites."),
    erase_visits: z
      .boolean()
      .optional()
      .describe("A ban by the rules takes that scanner's visits of the day out of the figures."),
    disabled_families: z.array(z.enum(FAMILIES)).max(FAMILIES.length).optional(),
    allow_list: ranges.optional(),
    trusted_proxies: ranges.optional(),
  }),
  output: shieldSchema,
  async run(
    { caller, ...unit },
    { domain, mode, action, preset, rules, log_format, ban_all_sites, erase_visits, ...lists },
  ) {
    const previous = await findShield({ ...unit, caller }, domain);
    const { siteId, site } = previous;
    if (ban_all_sites && !previous.bansAllSites) requireReachOverAllSites(caller);
    if (erase_visits && !previous.erasesVisits && !callerCan(caller, "sites:delete")) {
      throw new AppError("forbidden", "Erasing visits needs the sites:delete scope too.");
    }
    // Throws if the format cannot be used.
    if (log_format) ownFormatParser(log_format);
    const changesMode = mode !== undefined && mode !== previous.mode;
    await lockShield(unit.db, previous);
    const shield = await unit.db.shield.update({
      where: { siteId },
      data: {
        mode,
        action,
        rules,
        preset: preset ?? (rules && "custom"),
        ignoredPaths: lists.ignored_paths,
        disabledFamilies: lists.disabled_families,
        allowList: lists.allow_list,
        trustedProxies: lists.trusted_proxies,
        signInPaths: lists.sign_in_paths,
        logHosts: lists.log_hosts,
        logFormat: log_format === "" ? null : log_format,
        bansAllSites: ban_all_sites,
        erasesVisits: erase_visits,
        // What was wrong with the log may just have been mended, and the next batch says so if not.
        warnedAt: null,
        seenFormats: log_format === undefined ? undefined : [],
        feedFetchedAt: changesMode ? null : undefined,
      },
    });
    await liftProtectedBans(unit, { ...shield, site });
    if (changesMode)
      await unit.db.ban.updateMany({
        where: { ...activeBans(), siteId, source: "rule" },
        data: { enforcement: "pending", enforcementDetail: null },
      });
    await (changesMode ? requestSyncOfAll(unit) : requestSync(unit, shield.zoneId));
    unit.audit(shieldChanged, {
      target: { id: siteId, label: site.domain },
      metadata: changedFields(settingsOf(previous), settingsOf(shield)),
    });
    return present(shield, await zoneOf(unit, shield));
  },
});
