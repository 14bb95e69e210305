import { handleInstanceJob, handleTenantJob, type JobHandler } from "@/lib/platform/jobs/handle-job";
import { sweepReports } from "@/lib/reports/cross-tenant/sweep-reports";
import { sendReportsJob, sweepReportsJob } from "@/lib/reports/jobs";
import { sendDue } from "@/lib/reports/send-due";

export const handlers: JobHandler[] = [
  handleInstanceJob(sweepReportsJob, sweepReports),
  handleTenantJob(sendReportsJob, ({ transact }, { siteId }) => sendDue(transact, siteId)),
];
