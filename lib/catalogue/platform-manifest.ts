import { deliverMailJob } from "@/lib/platform/mail/jobs";
import type { Manifest } from "@/lib/platform/manifest";
import { refreshCloudflareRangesJob, refreshDataCentreRangesJob } from "@/lib/platform/network/jobs";
import { accessDenied, sudoAsked } from "@/lib/platform/operations/authorize";

/** What `lib/platform` does for all subjects alike. */
export const manifest: Manifest = {
  operations: [],
  auditActions: { accessDenied, sudoAsked },
  jobs: { deliverMailJob, refreshCloudflareRangesJob, refreshDataCentreRangesJob },
};
