import { z } from "zod";
import { defineAuditAction } from "@/lib/platform/audit-trail/define-audit-action";

export const deliveryRetried = defineAuditAction({
  name: "delivery.retry",
  targetType: "delivery",
  metadata: z.object({}),
  describe: () => "retried a delivery",
});
