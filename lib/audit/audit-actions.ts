import { z } from "zod";
import { defineAuditAction } from "@/lib/platform/audit-trail/define-audit-action";

const retention = z.object({ days: z.number().nullable(), archive: z.boolean() });

export const retentionChanged = defineAuditAction({
  name: "audit.retention_change",
  metadata: z.object({ before: retention, after: retention }),
  describe: ({ after }) => `set the audit log to be kept for ${after.days === null ? "ever" : `${after.days} days`}`,
});

export const auditExported = defineAuditAction({
  name: "audit.export",
  metadata: z.object({ format: z.string(), filters: z.array(z.string()) }),
  describe: ({ format }) => `exported the audit log as ${format.toUpperCase()}`,
});

export const archiveDownloaded = defineAuditAction({
  name: "audit.archive_download",
  metadata: z.object({ first: z.number() }),
  describe: ({ first }) => `downloaded the archive that starts at entry ${first}`,
});

export const auditPruned = defineAuditAction({
  name: "audit.prune",
  metadata: z.object({ first: z.number(), last: z.number(), archived: z.boolean() }),
  describe: ({ first, last, archived }) => `${archived ? "archived and " : ""}pruned entries ${first} to ${last}`,
});

export const pruningRefused = defineAuditAction({
  name: "audit.prune_refuse",
  metadata: z.object({ sequence: z.number(), kind: z.string() }),
  describe: ({ sequence }) => `stopped pruning, because entry ${sequence} does not verify`,
});

export const personErased = defineAuditAction({
  name: "audit.erase",
  targetType: "user",
  metadata: z.object({ entries: z.number() }),
  describe: ({ entries }) => `erased a deleted account's personal details from ${entries} entries`,
});
