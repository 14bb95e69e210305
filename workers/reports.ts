import { handleInstanceJob, handleTenantJob } from "@/lib/platform/jobs/handle-job";
import { sendReportsJob, sweepReportsJob } from "@/lib/reports/jobs";
import { sendDue } from "@/lib/reports/send-due";
import { sweepReports } from "@/lib/reports/system/sweep-reports";

export const sweepReportsHandler = handleInstanceJob(sweepReportsJob, sweepReports);
export const sendReportsHandler = handleTenantJob(sendReportsJob, ({ transact }, { siteId }) =>
  sendDue(transact, siteId),
);
