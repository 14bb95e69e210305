import { handleInstanceJob, handleTenantJob } from "@/lib/platform/jobs/handle-job";
import { syncZone } from "@/lib/shield/edge/sync-zone";
import { banIpJob, syncDueZonesJob } from "@/lib/shield/jobs";
import { queueDueZones } from "@/lib/shield/system/sweeps";

export const banIpHandler = handleTenantJob(banIpJob, ({ transact }, { zoneId }) => syncZone(transact, zoneId));

export const syncDueZonesHandler = handleInstanceJob(syncDueZonesJob, queueDueZones);
