import { z } from "zod";
import { defineJob } from "@/lib/platform/jobs/define-job";

export const sweepRollupsJob = defineJob({
  name: "sweep-rollups",
  payload: z.object({}),
  queue: "background",
  schedule: "* * * * *",
  attempts: 1,
});

/** Builds one step for the first of an organization's sites. The rest is a new job, so that organizations take turns. */
export const buildRollupsJob = defineJob({
  name: "build-rollups",
  payload: z.object({ siteIds: z.array(z.uuid()).min(1) }),
  queue: "background",
  attempts: 1,
  maxUnderWay: 1,
});

export const removeStaleRollupsJob = defineJob({
  name: "remove-stale-rollups",
  payload: z.object({}),
  queue: "background",
  schedule: "*/10 * * * *",
  attempts: 1,
});
