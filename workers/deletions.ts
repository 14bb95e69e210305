import { expireRows } from "@/lib/deletions/cross-tenant/expire-rows";
import { purgeHiddenRows } from "@/lib/deletions/cross-tenant/purge-hidden-rows";
import { expireEventsJob, purgeHiddenRowsJob } from "@/lib/deletions/jobs";
import { dropAbandonedSnapshots } from "@/lib/operator/cross-tenant/clickhouse-snapshot";
import { handleInstanceJob, type JobHandler } from "@/lib/platform/jobs/handle-job";
import { expireTouches } from "@/lib/visitors/cross-tenant/remove-touches";

export const handlers: JobHandler[] = [
  handleInstanceJob(purgeHiddenRowsJob, purgeHiddenRows),
  handleInstanceJob(expireEventsJob, async () => {
    await expireTouches();
    await expireRows();
    await dropAbandonedSnapshots();
  }),
];
