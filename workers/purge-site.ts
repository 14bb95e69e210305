import { handleTenantJob } from "@/lib/platform/jobs/handle-job";
import { purgeSiteJob } from "@/lib/sites/jobs";
import { purgeSite } from "@/lib/sites/system/purge-site";

export const purgeSiteHandler = handleTenantJob(purgeSiteJob, ({ organizationId }, { siteId }) =>
  purgeSite({ id: siteId, organizationId }),
);
