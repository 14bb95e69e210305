import { z } from "zod";
import { defineJob } from "../jobs/define-job";

export const refreshCloudflareRangesJob = defineJob({
  name: "refresh-cloudflare-ranges",
  payload: z.object({}),
  queue: "outbound",
  schedule: "17 4 * * *",
  backoffMs: 60_000,
});

export const refreshDataCentreRangesJob = defineJob({
  name: "refresh-data-centre-ranges",
  payload: z.object({}),
  queue: "outbound",
  schedule: "37 4 * * *",
  backoffMs: 60_000,
});
