import { z } from "zod";
import { defineJob } from "@/lib/platform/jobs/define-job";

/** Every deletion queues one, and each run serves all tenants. The schedule is its retry. */
export const purgeHiddenRowsJob = defineJob({
  name: "purge-hidden-rows",
  payload: z.object({}),
  queue: "background",
  schedule: "* * * * *",
  attempts: 1,
  maxUnderWay: 1,
});

export const expireEventsJob = defineJob({
  name: "expire-events",
  payload: z.object({}),
  queue: "background",
  schedule: "20 3 * * *",
});
