import { handleInstanceJob, handleTenantJob, type JobHandler } from "@/lib/platform/jobs/handle-job";
import { sweepTombstones } from "@/lib/visitors/cross-tenant/sweep-tombstones";
import { finishForgetting } from "@/lib/visitors/finish-forgetting";
import { eraseBrowsingJob, sweepTombstonesJob } from "@/lib/visitors/jobs";

export const handlers: JobHandler[] = [
  handleTenantJob(eraseBrowsingJob, finishForgetting),
  handleInstanceJob(sweepTombstonesJob, sweepTombstones),
];
