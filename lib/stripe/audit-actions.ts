import { z } from "zod";
import { defineAuditAction } from "@/lib/platform/audit-trail/define-audit-action";

export const stripeConnected = defineAuditAction({
  name: "connector.connect_stripe",
  metadata: z.object({}),
  describe: () => "saved the signing secret for sales from Stripe",
});

export const stripeDisconnected = defineAuditAction({
  name: "connector.disconnect_stripe",
  metadata: z.object({}),
  describe: () => "stopped taking sales from Stripe",
});
