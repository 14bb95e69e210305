import { z } from "zod";
import { defineJob } from "@/lib/platform/jobs/define-job";

export const sweepClickersJob = defineJob({ name: "sweep-clickers", payload: z.object({}), schedule: "25 * * * *" });
