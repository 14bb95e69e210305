import { sweepClickersJob } from "@/lib/links/jobs";
import { sweepRecentClickers } from "@/lib/links/system/clicks-lane";
import { handleInstanceJob } from "@/lib/platform/jobs/handle-job";

export const sweepClickersHandler = handleInstanceJob(sweepClickersJob, sweepRecentClickers);
