import { handleTenantJob } from "@/lib/platform/jobs/handle-job";
import { eraseBrowsingJob } from "@/lib/visitors/jobs";
import { eraseBrowsing, eraseClicks } from "@/lib/visitors/system/erase-browsing";

export const eraseBrowsingHandler = handleTenantJob(
  eraseBrowsingJob,
  async ({ transact, organizationId }, { personIds, clickIds }) => {
    for (const site of await transact(({ db }) => db.site.findMany())) await eraseBrowsing(site, personIds);
    await eraseClicks(organizationId, clickIds);
  },
);
