import { handleInstanceJob, handleTenantJob, type JobHandler } from "@/lib/platform/jobs/handle-job";
import { expireEvents } from "@/lib/sites/cross-tenant/expire-events";
import { purgeSite } from "@/lib/sites/cross-tenant/purge-site";
import { expireEventsJob, purgeSiteJob } from "@/lib/sites/jobs";

export const handlers: JobHandler[] = [
  handleInstanceJob(expireEventsJob, expireEvents),
  handleTenantJob(purgeSiteJob, ({ organizationId }, { siteId }) => purgeSite({ id: siteId, organizationId })),
];
