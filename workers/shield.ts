import { handleInstanceJob, handleTenantJob, type JobHandler } from "@/lib/platform/jobs/handle-job";
import { queueDueZones, queuePageLoads, sweepShield } from "@/lib/shield/cross-tenant/sweeps";
import {
  banIpJob,
  comparePageLoadsJob,
  eraseBannedVisitsJob,
  queuePageLoadsJob,
  sweepShieldJob,
  syncDueZonesJob,
} from "@/lib/shield/jobs";
import { comparePageLoads } from "@/lib/shield/traffic/compare-page-loads";
import { eraseBannedVisits } from "@/lib/shield/traffic/erase-banned-visits";

export const handlers: JobHandler[] = [
  // Loaded on first use, since the Cloudflare package is large and many instances never connect a zone.
  handleTenantJob(banIpJob, async ({ transact }, { zoneId }) =>
    (await import("@/lib/shield/edge/sync-zone")).syncZone(transact, zoneId),
  ),
  handleTenantJob(eraseBannedVisitsJob, ({ transact }, payload) => eraseBannedVisits(transact, payload)),
  handleTenantJob(comparePageLoadsJob, ({ transact }, { siteId }) => comparePageLoads(transact, siteId)),
  handleInstanceJob(queuePageLoadsJob, queuePageLoads),
  handleInstanceJob(syncDueZonesJob, queueDueZones),
  handleInstanceJob(sweepShieldJob, sweepShield),
];
