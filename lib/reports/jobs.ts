import { z } from "zod";
import { defineJob } from "@/lib/platform/jobs/define-job";

export const sweepReportsJob = defineJob({
  name: "sweep-reports",
  payload: z.object({}),
  queue: "background",
  schedule: "*/5 * * * *",
});

/** The next sweep is the retry. */
export const sendReportsJob = defineJob({
  name: "send-reports",
  payload: z.object({ siteId: z.uuid() }),
  queue: "background",
  attempts: 1,
});
