import { handleInstanceJob, handleTenantJob } from "@/lib/platform/jobs/handle-job";
import { banIpJob, syncDueZonesJob } from "@/lib/shield/jobs";
import { queueDueZones } from "@/lib/shield/system/sweeps";

// Loaded on first use, since the Cloudflare package is large and many instances never connect a zone.
export const banIpHandler = handleTenantJob(banIpJob, async ({ transact }, { zoneId }) =>
  (await import("@/lib/shield/edge/sync-zone")).syncZone(transact, zoneId),
);

export const syncDueZonesHandler = handleInstanceJob(syncDueZonesJob, queueDueZones);
