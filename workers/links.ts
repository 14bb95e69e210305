import { sweepRecentClickers } from "@/lib/links/cross-tenant/clicks-topic";
import { sweepClickersJob } from "@/lib/links/jobs";
import { handleInstanceJob, type JobHandler } from "@/lib/platform/jobs/handle-job";

export const handlers: JobHandler[] = [handleInstanceJob(sweepClickersJob, sweepRecentClickers)];
