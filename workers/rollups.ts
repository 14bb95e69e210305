import { handleInstanceJob, handleTenantJob, type JobHandler } from "@/lib/platform/jobs/handle-job";
import { removeStaleRollups } from "@/lib/rollups/cross-tenant/remove-stale-rollups";
import { buildRollupsJob, removeStaleRollupsJob, sweepRollupsJob } from "@/lib/rollups/jobs";
import { buildNextRollups } from "@/lib/stats/cross-tenant/build-rollups";
import { sweepRollups } from "@/lib/stats/cross-tenant/sweep-rollups";

export const handlers: JobHandler[] = [
  handleInstanceJob(sweepRollupsJob, sweepRollups),
  handleTenantJob(buildRollupsJob, async ({ organizationId, transact }, { siteIds: [id = "", ...others] }) => {
    const mayHaveMore = await buildNextRollups({ id, organizationId });
    const siteIds = mayHaveMore ? [...others, id] : others;
    if (siteIds.length > 0) await transact(({ enqueue }) => enqueue(buildRollupsJob, { siteIds }));
  }),
  handleInstanceJob(removeStaleRollupsJob, () => removeStaleRollups()),
];
