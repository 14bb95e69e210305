import { handleInstanceJob, handleTenantJob, type JobHandler } from "@/lib/platform/jobs/handle-job";
import { eraseBrowsing, eraseClicks } from "@/lib/visitors/cross-tenant/erase-browsing";
import { sweepTombstones } from "@/lib/visitors/cross-tenant/sweep-tombstones";
import { eraseBrowsingJob, sweepTombstonesJob } from "@/lib/visitors/jobs";

export const handlers: JobHandler[] = [
  handleTenantJob(eraseBrowsingJob, async ({ transact, organizationId }, { personIds, clickIds }) => {
    for (const site of await transact(({ db }) => db.site.findMany())) await eraseBrowsing(site, personIds);
    await eraseClicks(organizationId, clickIds);
  }),
  handleInstanceJob(sweepTombstonesJob, sweepTombstones),
];
