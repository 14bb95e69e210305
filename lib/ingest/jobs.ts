import { z } from "zod";
import { defineJob } from "@/lib/platform/jobs/define-job";

export const sweepIngestJob = defineJob({ name: "sweep-ingest", payload: z.object({}), schedule: "*/15 * * * *" });

export const refreshGeoDatabaseJob = defineJob({
  name: "refresh-geo-database",
  payload: z.object({}),
  queue: "outbound",
  schedule: "47 4 * * *",
  backoffMs: 60_000,
});
