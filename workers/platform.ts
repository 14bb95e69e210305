import { settings } from "@/lib/platform/config/settings";
import { handleInstanceJob, type JobHandler } from "@/lib/platform/jobs/handle-job";
import { deliverMail } from "@/lib/platform/mail/deliver-mail";
import { deliverMailJob } from "@/lib/platform/mail/jobs";
import { refreshDataCentreRanges } from "@/lib/platform/network/data-centre-ranges";
import { refreshCloudflareRangesJob, refreshDataCentreRangesJob } from "@/lib/platform/network/jobs";

export const handlers: JobHandler[] = [
  handleInstanceJob(refreshDataCentreRangesJob, () => refreshDataCentreRanges()),
  handleInstanceJob(deliverMailJob, (_, message) => deliverMail(message)),
  handleInstanceJob(refreshCloudflareRangesJob, async () => {
    // An instance that is not behind Cloudflare has no reason to call it.
    if (!settings().TRUSTED_PROXIES.includes("cloudflare")) return;
    await (await import("@/lib/platform/network/refresh-cloudflare-ranges")).refreshCloudflareRanges();
  }),
];
