import { z } from "zod";
import { defineJob } from "@/lib/platform/jobs/define-job";

export const sweepIngestJob = defineJob({ name: "sweep-ingest", payload: z.object({}), schedule: "*/15 * * * *" });
