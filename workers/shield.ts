import { handleInstanceJob, handleTenantJob, type JobHandler } from "@/lib/platform/jobs/handle-job";
import { queueDueZones, sweepShield } from "@/lib/shield/cross-tenant/sweeps";
import { banIpJob, sweepShieldJob, syncDueZonesJob } from "@/lib/shield/jobs";

export const handlers: JobHandler[] = [
  // Loaded on first use, since the Cloudflare package is large and many instances never connect a zone.
  handleTenantJob(banIpJob, async ({ transact }, { zoneId }) =>
    (await import("@/lib/shield/edge/sync-zone")).syncZone(transact, zoneId),
  ),
  handleInstanceJob(syncDueZonesJob, queueDueZones),
  handleInstanceJob(sweepShieldJob, sweepShield),
];
