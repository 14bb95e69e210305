import { z } from "zod";
import { changedFieldsSchema } from "@/lib/platform/audit-trail/changed-fields";
import { defineAuditAction } from "@/lib/platform/audit-trail/define-audit-action";

const hostname = z.object({ hostname: z.string() });

export const linkCreated = defineAuditAction({
  name: "link.create",
  targetType: "link",
  metadata: z.object({ url: z.string() }),
  describe: (_, link) => `created the link ${link}`,
});

export const linkUpdated = defineAuditAction({
  name: "link.update",
  targetType: "link",
  metadata: changedFieldsSchema,
  describe: (_, link) => `changed the link ${link}`,
});

export const linkArchived = defineAuditAction({
  name: "link.archive",
  targetType: "link",
  metadata: z.object({}),
  describe: (_, link) => `archived the link ${link}`,
});

export const linkDomainAdded = defineAuditAction({
  name: "link_domain.create",
  targetType: "link_domain",
  metadata: hostname,
  describe: (domain) => `added the link domain ${domain.hostname}`,
});

export const linkDomainProven = defineAuditAction({
  name: "link_domain.verify",
  targetType: "link_domain",
  metadata: hostname,
  describe: (domain) => `proved the link domain ${domain.hostname}`,
});

export const linkDomainRemoved = defineAuditAction({
  name: "link_domain.delete",
  targetType: "link_domain",
  metadata: hostname,
  describe: (domain) => `removed the link domain ${domain.hostname}`,
});

const retention = z.object({ days: z.int().nullable() });

export const clickRetentionChanged = defineAuditAction({
  name: "link.set_retention",
  metadata: z.object({ before: retention, after: retention }),
  describe: ({ after }) => `chose to keep clicks ${after.days ? `for ${after.days} days` : "for ever"}`,
});

export const linkDomainUpdated = defineAuditAction({
  name: "link_domain.update",
  targetType: "link_domain",
  metadata: hostname.extend({ url: z.string().nullable() }),
  describe: (domain) => `sent the unknown keys of ${domain.hostname} to ${domain.url ?? "a 404 page"}`,
});

export const utmTemplateSaved = defineAuditAction({
  name: "link.save_template",
  metadata: z.object({ name: z.string() }),
  describe: ({ name }) => `saved the UTM template ${name}`,
});

export const utmTemplateDeleted = defineAuditAction({
  name: "link.delete_template",
  metadata: z.object({ name: z.string() }),
  describe: ({ name }) => `deleted the UTM template ${name}`,
});

export const qrStyleChanged = defineAuditAction({
  name: "link.set_qr_style",
  metadata: z.object({}),
  describe: () => "changed the look of QR codes",
});
