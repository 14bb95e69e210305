import { z } from "zod";
import { defineJob } from "@/lib/platform/jobs/define-job";

export const deliverJob = defineJob({
  name: "deliver",
  payload: z.object({ deliveryId: z.uuid() }),
  queue: "outbound",
});

export const sweepDeliveriesJob = defineJob({
  name: "sweep-deliveries",
  payload: z.object({}),
  schedule: "40 3 * * *",
});

export const tryPausedWebhooksJob = defineJob({
  name: "try-paused-webhooks",
  payload: z.object({}),
  schedule: "*/5 * * * *",
});
