import { z } from "zod";
import { defineAuditAction } from "@/lib/platform/audit-trail/define-audit-action";

const metadata = z.object({ domain: z.string(), kind: z.string() });

export const reportSubscribed = defineAuditAction({
  name: "report.subscribe",
  targetType: "subscription",
  metadata,
  describe: ({ domain, kind }, email) => `subscribed ${email} to the ${kind} emails of ${domain}`,
});

export const reportUnsubscribed = defineAuditAction({
  name: "report.unsubscribe",
  targetType: "subscription",
  metadata,
  describe: ({ domain, kind }, email) => `unsubscribed ${email} from the ${kind} emails of ${domain}`,
});
