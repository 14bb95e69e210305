import { announceEventLimits } from "@/lib/operator/cross-tenant/announce-event-limits";
import { tellOfHostTakedown } from "@/lib/operator/cross-tenant/tell-of-takedown";
import { checkEventLimitsJob, tellOfTakedownJob } from "@/lib/operator/jobs";
import { handleInstanceJob, type JobHandler } from "@/lib/platform/jobs/handle-job";

export const handlers: JobHandler[] = [
  handleInstanceJob(checkEventLimitsJob, announceEventLimits),
  handleInstanceJob(tellOfTakedownJob, (_, notice) => tellOfHostTakedown(notice)),
];
