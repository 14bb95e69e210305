import { z } from "zod";
import { defineJob } from "@/lib/platform/jobs/define-job";

export const settleClaimsJob = defineJob({
  name: "settle-domain-claims",
  payload: z.object({}),
  queue: "background",
  schedule: "25 * * * *",
});
