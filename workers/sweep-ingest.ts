import { sweepIngestJob } from "@/lib/ingest/jobs";
import { sweepClosedVisits } from "@/lib/ingest/system/open-visits";
import { sweepOldSalts } from "@/lib/ingest/system/salts";
import { handleInstanceJob } from "@/lib/platform/jobs/handle-job";

export const sweepIngestHandler = handleInstanceJob(sweepIngestJob, async () => {
  await sweepClosedVisits();
  await sweepOldSalts();
});
