import { z } from "zod";
import { defineJob } from "@/lib/platform/jobs/define-job";

export const checkEventLimitsJob = defineJob({
  name: "check-event-limits",
  payload: z.object({}),
  schedule: "* * * * *",
});

/** One for each organization that links to the host, of which there may be thousands. */
export const tellOfTakedownJob = defineJob({
  name: "tell-of-takedown",
  payload: z.object({ tenantId: z.uuid(), id: z.uuid(), host: z.string(), reason: z.string(), isLifted: z.boolean() }),
  queue: "background",
  maxUnderWay: 2,
});
