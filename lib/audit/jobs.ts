import { z } from "zod";
import { defineJob } from "@/lib/platform/jobs/define-job";

export const sweepAuditJob = defineJob({
  name: "sweep-audit",
  payload: z.object({}),
  queue: "slow",
  schedule: "23 3 * * *",
});

export const pruneAuditLogJob = defineJob({ name: "prune-audit-log", payload: z.object({}), queue: "slow" });
