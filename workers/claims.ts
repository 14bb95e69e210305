import { settleDueClaims } from "@/lib/claims/cross-tenant/settle-claim";
import { settleClaimsJob } from "@/lib/claims/jobs";
import { handleInstanceJob, type JobHandler } from "@/lib/platform/jobs/handle-job";

export const handlers: JobHandler[] = [handleInstanceJob(settleClaimsJob, settleDueClaims)];
