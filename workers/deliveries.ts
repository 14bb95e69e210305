import { sendConversion } from "@/lib/connectors/send-conversion";
import { attemptDelivery } from "@/lib/deliveries/attempt-delivery";
import { sweepDeliveries } from "@/lib/deliveries/cross-tenant/sweep-deliveries";
import { tryPausedWebhooks } from "@/lib/deliveries/cross-tenant/try-paused-webhooks";
import { deliverJob, sweepDeliveriesJob, tryPausedWebhooksJob } from "@/lib/deliveries/jobs";
import { handleInstanceJob, handleTenantJob, type JobHandler } from "@/lib/platform/jobs/handle-job";
import { failAfter } from "@/lib/platform/limits/wait-at-most";
import { sendUnlessPaused } from "@/lib/webhooks/pause-webhook";
import { sendToExtension, sendToWebhook } from "@/lib/webhooks/send-event";

const EXTENSION_DEADLINE = 60_000;

export const handlers: JobHandler[] = [
  handleTenantJob(deliverJob, ({ transact }, { deliveryId }) =>
    attemptDelivery(transact, deliveryId, (delivery) => {
      if (delivery.connection) return sendConversion(transact, delivery.connection, delivery);
      const { webhook } = delivery;
      if (!webhook) return failAfter(EXTENSION_DEADLINE, sendToExtension(delivery));
      return sendUnlessPaused(transact, webhook, () => sendToWebhook(webhook, delivery));
    }),
  ),
  handleInstanceJob(sweepDeliveriesJob, sweepDeliveries),
  handleInstanceJob(tryPausedWebhooksJob, tryPausedWebhooks),
];
