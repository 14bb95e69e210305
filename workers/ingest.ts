import { sweepDropCounts } from "@/lib/ingest/cross-tenant/drop-counts";
import { refreshGeoDatabase } from "@/lib/ingest/cross-tenant/geo-download";
import { sweepClosedVisits } from "@/lib/ingest/cross-tenant/open-visits";
import { sweepOldSalts } from "@/lib/ingest/cross-tenant/salts";
import { sweepSeenEventIds } from "@/lib/ingest/cross-tenant/seen-event-ids";
import { refreshGeoDatabaseJob, sweepIngestJob } from "@/lib/ingest/jobs";
import { handleInstanceJob, type JobHandler } from "@/lib/platform/jobs/handle-job";

export const handlers: JobHandler[] = [
  handleInstanceJob(refreshGeoDatabaseJob, refreshGeoDatabase),
  handleInstanceJob(sweepIngestJob, async () => {
    await sweepClosedVisits();
    await sweepOldSalts();
    await sweepSeenEventIds();
    await sweepDropCounts();
  }),
];
