import { settings } from "@/lib/platform/config/settings";
import { handleInstanceJob } from "@/lib/platform/jobs/handle-job";
import { refreshCloudflareRangesJob } from "@/lib/platform/network/jobs";

export const refreshCloudflareRangesHandler = handleInstanceJob(refreshCloudflareRangesJob, async () => {
  // An instance that is not behind Cloudflare has no reason to call it.
  if (!settings().TRUSTED_PROXIES.includes("cloudflare")) return;
  await (await import("@/lib/platform/network/refresh-cloudflare-ranges")).refreshCloudflareRanges();
});
