import { sweepIngestJob } from "@/lib/ingest/jobs";
import { sweepDropCounts } from "@/lib/ingest/system/drop-counts";
import { sweepEventClaims } from "@/lib/ingest/system/event-claims";
import { sweepClosedVisits } from "@/lib/ingest/system/open-visits";
import { sweepOldSalts } from "@/lib/ingest/system/salts";
import { handleInstanceJob } from "@/lib/platform/jobs/handle-job";

export const sweepIngestHandler = handleInstanceJob(sweepIngestJob, async () => {
  await sweepClosedVisits();
  await sweepOldSalts();
  await sweepEventClaims();
  await sweepDropCounts();
});
