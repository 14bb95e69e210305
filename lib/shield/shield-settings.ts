import { z } from "zod";
import { changedFields } from "@/lib/platform/audit-trail/changed-fields";
import { isAddressRange, parseAddressRange } from "@/lib/platform/network/address";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import type { UnitOfWork } from "@/lib/platform/operations/unit-of-work";
import type { Shield, Zone } from "@/lib/platform/prisma/client";
import { BanAction, EdgeMethod, ShieldMode } from "@/lib/platform/prisma/enums";
import { shieldChanged } from "./audit-actions";
import { activeBans } from "./bans/ban-schema";
import { liftBans } from "./bans/change-bans";
import { FAMILIES } from "./detect/families";
import { customRulesSchema, presetSchema, ruleSchema, rulesOf } from "./detect/rules";
import { requestSync } from "./edge/request-sync";
import { findShield, lockShield, policyOf, type SiteShield } from "./shield-of";

const ranges = z
  .array(
    z
      .string()
      .trim()
      .refine(isAddressRange, { error: ({ input }) => `${input} is not an address or a CIDR range` }),
  )
  .max(200);

const shieldSchema = z.object({
  mode: z.enum(ShieldMode),
  action: z.enum(BanAction),
  preset: z.string(),
  rules: z.array(ruleSchema),
  ignored_paths: z.array(z.string()),
  disabled_families: z.array(z.string()),
  allow_list: z.array(z.string()),
  trusted_proxies: z.array(z.string()),
  routes: z.array(z.string()),
  has_alert_secret: z.boolean(),
  last_log_at: z.iso.datetime().nullable(),
  unresolved_lines: z.number(),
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
    routes: shield.routes,
    has_alert_secret: shield.alertSecret !== null,
    last_log_at: shield.lastLogAt?.toISOString() ?? null,
    unresolved_lines: shield.unresolvedLines,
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
    ignored_paths: z
      .array(z.string().trim().toLowerCase().startsWith("/", "Each must start with /").max(200))
      .max(100)
      .optional(),
    disabled_families: z.array(z.enum(FAMILIES)).max(FAMILIES.length).optional(),
    allow_list: ranges.optional(),
    trusted_proxies: ranges.optional(),
  }),
  output: shieldSchema,
  async run({ caller, ...unit }, { domain, mode, action, preset, rules, ...lists }) {
    const previous = await findShield({ ...unit, caller }, domain);
    const { siteId, site } = previous;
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
      },
    });
    await liftProtectedBans(unit, { ...shield, site });
    if (shield.mode !== previous.mode)
      await unit.db.ban.updateMany({
        where: { ...activeBans(), siteId, source: "rule" },
        data: { enforcement: "pending", enforcementDetail: null },
      });
    await requestSync(unit, shield.zoneId);
    unit.audit(shieldChanged, {
      target: { id: siteId, label: site.domain },
      metadata: changedFields(present(previous, null), present(shield, null)),
    });
    return present(shield, await zoneOf(unit, shield));
  },
});
