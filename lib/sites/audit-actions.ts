import { z } from "zod";
import { defineAuditAction } from "@/lib/platform/audit-trail/define-audit-action";

export const siteCreated = defineAuditAction({
  name: "site.create",
  targetType: "site",
  metadata: z.object({ domain: z.string(), timezone: z.string() }),
  describe: ({ domain }) => `added the site ${domain}`,
});
