import { z } from "zod";
import { defineJob } from "@/lib/platform/jobs/define-job";

export const eraseBrowsingJob = defineJob({
  name: "erase-browsing",
  runsWhileSuspended: true,
  payload: z.object({ personIds: z.array(z.uuid()), clickIds: z.array(z.string()) }),
  queue: "background",
  attempts: 20,
});

export const sweepTombstonesJob = defineJob({
  name: "sweep-tombstones",
  payload: z.object({}),
  schedule: "50 3 * * *",
});
