import { z } from "zod";
import { defineJob } from "@/lib/platform/jobs/define-job";

export const relayAuditJob = defineJob({
  name: "relay-audit",
  payload: z.object({}),
  schedule: "*/5 * * * * *",
  attempts: 1,
});
