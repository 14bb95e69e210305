import { z } from "zod";
import { defineAuditAction } from "@/lib/platform/audit-trail/define-audit-action";

// Personal notes are their owner's business, and are not logged.

const metadata = z.object({ domain: z.string() });

export const annotationCreated = defineAuditAction({
  name: "site.annotation.create",
  targetType: "annotation",
  metadata,
  describe: ({ domain }, note) => `added the note ${note} to ${domain}`,
});

export const annotationUpdated = defineAuditAction({
  name: "site.annotation.update",
  targetType: "annotation",
  metadata,
  describe: ({ domain }, note) => `changed the note ${note} of ${domain}`,
});

export const annotationDeleted = defineAuditAction({
  name: "site.annotation.delete",
  targetType: "annotation",
  metadata,
  describe: ({ domain }, note) => `removed the note ${note} from ${domain}`,
});
