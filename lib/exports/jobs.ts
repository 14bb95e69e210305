import { z } from "zod";
import { MINUTE } from "@/lib/platform/durations";
import { defineJob } from "@/lib/platform/jobs/define-job";

export const runExportJob = defineJob({
  name: "run-export",
  payload: z.object({ exportId: z.uuid() }),
  queue: "slow",
  runsWhileSuspended: true,
  attempts: 5,
});

/** It names the site too, because the file's place must be known when the export's row has gone. */
export const removeExportJob = defineJob({
  name: "remove-export",
  payload: z.object({ id: z.uuid(), siteId: z.uuid().nullable() }),
  runsWhileSuspended: true,
  attempts: 12,
  backoffMs: MINUTE,
});
