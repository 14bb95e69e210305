import { z } from "zod";
import { MINUTE, SECOND } from "@/lib/platform/durations";
import { defineJob } from "@/lib/platform/jobs/define-job";

const payload = z.object({ importId: z.uuid() });

export const runImportJob = defineJob({
  name: "run-import",
  payload,
  queue: "slow",
  attempts: 8,
  backoffMs: 2 * SECOND,
});

export const purgeImportJob = defineJob({
  name: "purge-import",
  payload,
  queue: "background",
  attempts: 12,
  backoffMs: MINUTE,
});
