import { z } from "zod";
import { changedFieldsSchema } from "@/lib/platform/audit-trail/changed-fields";
import { defineAuditAction } from "@/lib/platform/audit-trail/define-audit-action";

export const banCreated = defineAuditAction({
  name: "ban.create",
  targetType: "ban",
  metadata: z.object({
    site: z.string(),
    action: z.string(),
    source: z.string(),
    reason: z.string(),
    observed: z.boolean(),
    expires_at: z.string(),
    all_sites: z.boolean().optional(),
  }),
  describe: ({ site, observed, all_sites }, address) =>
    `${observed ? "would have banned" : "banned"} ${address} from ${all_sites ? "all sites" : site}`,
});

export const banLifted = defineAuditAction({
  name: "ban.lift",
  targetType: "ban",
  metadata: z.object({ site: z.string() }),
  describe: ({ site }, address) => `lifted the ban of ${address} from ${site}`,
});

export const shieldChanged = defineAuditAction({
  name: "shield.update",
  targetType: "site",
  metadata: changedFieldsSchema,
  describe: (_, site) => `changed the shield of ${site}`,
});

export const zoneConnected = defineAuditAction({
  name: "shield.connect",
  targetType: "site",
  metadata: z.object({ zone_id: z.string(), method: z.string(), hosts: z.array(z.string()) }),
  describe: (_, site) => `connected ${site} to Cloudflare`,
});

export const zoneDisconnected = defineAuditAction({
  name: "shield.disconnect",
  targetType: "site",
  metadata: z.object({}),
  describe: (_, site) => `disconnected ${site} from Cloudflare`,
});

export const routesPushed = defineAuditAction({
  name: "shield.routes.update",
  targetType: "site",
  metadata: z.object({ routes: z.number(), forced: z.boolean() }),
  describe: ({ routes }, site) =>
    routes > 0 ? `limited ${site} to ${routes} routes` : `removed the route allow-list of ${site}`,
});

export const alertSecretRotated = defineAuditAction({
  name: "shield.alerts.rotate",
  targetType: "site",
  metadata: z.object({}),
  describe: (_, site) => `made a new alert secret for ${site}`,
});

export const instanceBanChanged = defineAuditAction({
  name: "ban.instance",
  targetType: "ban",
  metadata: z.object({ lifted: z.boolean(), reason: z.string() }),
  describe: ({ lifted }, address) => `${lifted ? "let back in" : "shut out"} ${address}`,
});

export const bannedAddressesErased = defineAuditAction({
  name: "ban.erase",
  metadata: z.object({ entries: z.number() }),
  describe: ({ entries }) => `erased the addresses of deleted bans from ${entries} entries`,
});

export const bannedVisitsErased = defineAuditAction({
  name: "shield.visits.erase",
  targetType: "site",
  metadata: z.object({ visits: z.number() }),
  describe: ({ visits }, site) => `took banned scanners' visits (${visits}) out of the figures of ${site}`,
});
