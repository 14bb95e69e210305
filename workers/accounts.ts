import { mailSignInLink } from "@/lib/accounts/cross-tenant/request-sign-in-link";
import { sweepExpiredCredentials } from "@/lib/accounts/cross-tenant/sweep-expired";
import { mailSignInLinkJob, sweepAccountsJob } from "@/lib/accounts/jobs";
import { handleInstanceJob, type JobHandler } from "@/lib/platform/jobs/handle-job";

export const handlers: JobHandler[] = [
  handleInstanceJob(mailSignInLinkJob, (_, request) => mailSignInLink(request)),
  handleInstanceJob(sweepAccountsJob, sweepExpiredCredentials),
];
