import { sendConversion } from "@/lib/connectors/send-conversion";
import { attemptDelivery } from "@/lib/deliveries/attempt-delivery";
import { deliverJob } from "@/lib/deliveries/jobs";
import { handleTenantJob } from "@/lib/platform/jobs/handle-job";
import { sendToExtension, sendToWebhook } from "@/lib/webhooks/send-event";

export const deliverHandler = handleTenantJob(deliverJob, ({ transact }, { deliveryId }) =>
  attemptDelivery(transact, deliveryId, (delivery) => {
    if (delivery.connection) return sendConversion(transact, delivery.connection, delivery);
    return delivery.webhook ? sendToWebhook(delivery.webhook, delivery) : sendToExtension(delivery);
  }),
);
