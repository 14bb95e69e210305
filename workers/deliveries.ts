import { sendConversion } from "@/lib/connectors/send-conversion";
import { attemptDelivery } from "@/lib/deliveries/attempt-delivery";
import { sweepDeliveries } from "@/lib/deliveries/cross-tenant/sweep-deliveries";
import { deliverJob, sweepDeliveriesJob } from "@/lib/deliveries/jobs";
import { handleInstanceJob, handleTenantJob, type JobHandler } from "@/lib/platform/jobs/handle-job";
import { sendToExtension, sendToWebhook } from "@/lib/webhooks/send-event";

export const handlers: JobHandler[] = [
  handleTenantJob(deliverJob, ({ transact }, { deliveryId }) =>
    attemptDelivery(transact, deliveryId, (delivery) => {
      if (delivery.connection) return sendConversion(transact, delivery.connection, delivery);
      return delivery.webhook ? sendToWebhook(delivery.webhook, delivery) : sendToExtension(delivery);
    }),
  ),
  handleInstanceJob(sweepDeliveriesJob, sweepDeliveries),
];
