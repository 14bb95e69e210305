import { z } from "zod";
import { changedFieldsSchema } from "@/lib/platform/audit-trail/changed-fields";
import { defineAuditAction } from "@/lib/platform/audit-trail/define-audit-action";

export const siteCreated = defineAuditAction({
  name: "site.create",
  targetType: "site",
  metadata: z.object({ domain: z.string(), timezone: z.string() }),
  describe: ({ domain }) => `added the site ${domain}`,
});

const settingsSchema = z.object({
  domain: z.string(),
  timezone: z.string(),
  retention_days: z.int().nullable(),
  merge_trailing_slash: z.boolean().optional(),
  drop_data_centres: z.boolean().optional(),
  annotate_changes: z.boolean().optional(),
  custom_properties: z.array(z.string()).optional(),
  tracker_script_configuration: z.record(z.string(), z.union([z.string(), z.boolean(), z.null()])),
});

export const siteUpdated = defineAuditAction({
  name: "site.update",
  targetType: "site",
  metadata: z.object({ before: settingsSchema, after: settingsSchema }),
  describe: ({ before, after }) =>
    before.domain === after.domain
      ? `changed the settings of ${after.domain}`
      : `moved the site ${before.domain} to ${after.domain}`,
});

export const siteReset = defineAuditAction({
  name: "site.reset",
  targetType: "site",
  metadata: z.object({ domain: z.string() }),
  describe: ({ domain }) => `deleted all events of ${domain}`,
});

export const siteDeleted = defineAuditAction({
  name: "site.delete",
  targetType: "site",
  metadata: z.object({ domain: z.string() }),
  describe: ({ domain }) => `deleted the site ${domain}`,
});

/** For what belongs to a site. Its name or value is the target's label, which can be erased. */
const onSiteSchema = z.object({ domain: z.string() });

export const goalCreated = defineAuditAction({
  name: "goal.create",
  targetType: "goal",
  metadata: onSiteSchema,
  describe: ({ domain }, name) => `added the goal ${name} to ${domain}`,
});

export const goalDeleted = defineAuditAction({
  name: "goal.delete",
  targetType: "goal",
  metadata: onSiteSchema,
  describe: ({ domain }, name) => `removed the goal ${name} from ${domain}`,
});

export const sharedLinkCreated = defineAuditAction({
  name: "shared_link.create",
  targetType: "shared_link",
  metadata: onSiteSchema,
  describe: ({ domain }, name) => `shared ${domain} through the link ${name}`,
});

export const exclusionCreated = defineAuditAction({
  name: "exclusion.create",
  targetType: "exclusion",
  metadata: onSiteSchema.extend({ kind: z.string() }),
  describe: ({ domain, kind }, value) => `added the ${kind} rule ${value} to ${domain}`,
});

export const exclusionDeleted = defineAuditAction({
  name: "exclusion.delete",
  targetType: "exclusion",
  metadata: onSiteSchema.extend({ kind: z.string() }),
  describe: ({ domain, kind }, value) => `removed the ${kind} rule ${value} from ${domain}`,
});

export const goalUpdated = defineAuditAction({
  name: "goal.update",
  targetType: "goal",
  metadata: onSiteSchema.extend(changedFieldsSchema.shape),
  describe: ({ domain }, name) => `changed the goal ${name} of ${domain}`,
});

export const funnelSaved = defineAuditAction({
  name: "funnel.save",
  targetType: "funnel",
  metadata: onSiteSchema,
  describe: ({ domain }, name) => `saved the funnel ${name} of ${domain}`,
});

export const funnelDeleted = defineAuditAction({
  name: "funnel.delete",
  targetType: "funnel",
  metadata: onSiteSchema,
  describe: ({ domain }, name) => `removed the funnel ${name} from ${domain}`,
});

export const sharedLinkRevoked = defineAuditAction({
  name: "shared_link.revoke",
  targetType: "shared_link",
  metadata: onSiteSchema,
  describe: ({ domain }, name) => `revoked the link ${name} to ${domain}`,
});

export const siteVisibilityChanged = defineAuditAction({
  name: "site.set_public",
  targetType: "site",
  metadata: onSiteSchema.extend({ public: z.boolean() }),
  describe: (site) => `made the dashboard of ${site.domain} ${site.public ? "public" : "private"}`,
});
