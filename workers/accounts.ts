import { mailSignInLinkJob, sweepAccountsJob } from "@/lib/accounts/jobs";
import { mailSignInLink } from "@/lib/accounts/system/request-sign-in-link";
import { sweepExpiredCredentials } from "@/lib/accounts/system/sweep-expired";
import { handleInstanceJob } from "@/lib/platform/jobs/handle-job";

export const mailSignInLinkHandler = handleInstanceJob(mailSignInLinkJob, (_, request) => mailSignInLink(request));
export const sweepAccountsHandler = handleInstanceJob(sweepAccountsJob, sweepExpiredCredentials);
