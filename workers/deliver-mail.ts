import { handleInstanceJob } from "@/lib/platform/jobs/handle-job";
import { deliverMail } from "@/lib/platform/mail/deliver-mail";
import { deliverMailJob } from "@/lib/platform/mail/jobs";

export const deliverMailHandler = handleInstanceJob(deliverMailJob, (_, message) => deliverMail(message));
