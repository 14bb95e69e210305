import { handleInstanceJob } from "@/lib/platform/jobs/handle-job";
import { sweepTombstonesJob } from "@/lib/visitors/jobs";
import { sweepTombstones } from "@/lib/visitors/system/sweep-tombstones";

export const sweepTombstonesHandler = handleInstanceJob(sweepTombstonesJob, sweepTombstones);
