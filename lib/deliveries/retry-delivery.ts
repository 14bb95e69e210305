import { z } from "zod";
import { AppError } from "@/lib/platform/errors";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { deliveryRetried } from "./audit-actions";
import { requeueDeliveries } from "./queue-deliveries";

export const retryDelivery = defineOperation({
  name: "deliveries.retry",
  summary: "Send a failed or waiting delivery again now, under the same id.",
  permission: "integrations:write",
  input: z.object({ id: z.uuid() }),
  output: z.void(),
  async run({ db, audit, caller }, { id }) {
    const { status, webhookId } = await db.delivery.findUniqueOrThrow({ where: { id } });
    if (status === "delivered") throw new AppError("conflict", "This has already been delivered.");
    // Someone who asks for a retry wants it tried, even if the webhook is paused.
    if (webhookId)
      await db.webhook.updateMany({
        where: { id: webhookId, pausedUntil: { not: null } },
        data: { pausedUntil: new Date() },
      });
    await requeueDeliveries(db, caller.organizationId, { id });
    audit(deliveryRetried, { target: { id }, metadata: {} });
  },
});
