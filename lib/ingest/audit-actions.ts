import { z } from "zod";
import { defineAuditAction } from "@/lib/platform/audit-trail/define-audit-action";

export const eventsBackfilled = defineAuditAction({
  name: "site.backfill",
  targetType: "site",
  metadata: z.object({ domain: z.string(), events: z.int() }),
  describe: ({ domain, events }) => `backfilled ${events.toLocaleString("en")} event(s) into ${domain}`,
});
