import { z } from "zod";
import { MINUTE } from "@/lib/platform/durations";
import { defineJob } from "@/lib/platform/jobs/define-job";

export const purgeSiteJob = defineJob({
  name: "purge-site",
  payload: z.object({ siteId: z.uuid() }),
  queue: "slow",
  attempts: 12,
  backoffMs: MINUTE,
});

export const expireEventsJob = defineJob({
  name: "expire-events",
  payload: z.object({}),
  queue: "slow",
  schedule: "20 3 * * *",
});
