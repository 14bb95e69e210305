import { handleTenantJob, type JobHandler } from "@/lib/platform/jobs/handle-job";
import { purgeSite } from "@/lib/sites/cross-tenant/purge-site";
import { purgeSiteJob } from "@/lib/sites/jobs";
import { removeTouchesOfSite } from "@/lib/visitors/cross-tenant/remove-touches";

export const handlers: JobHandler[] = [
  handleTenantJob(purgeSiteJob, async ({ organizationId }, { siteId }) => {
    const site = { id: siteId, organizationId };
    await removeTouchesOfSite(site, await purgeSite(site));
  }),
];
