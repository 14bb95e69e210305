import { z } from "zod";
import { defineJob } from "@/lib/platform/jobs/define-job";

export const sweepAuditJob = defineJob({
  name: "sweep-audit",
  payload: z.object({}),
  queue: "background",
  schedule: "23 3 * * *",
});

export const pruneAuditLogJob = defineJob({ name: "prune-audit-log", payload: z.object({}), queue: "background" });

export const sumUpRefusalsJob = defineJob({ name: "sum-up-refusals", payload: z.object({}), schedule: "*/5 * * * *" });
