import { removeExportJob, runExportJob } from "@/lib/exports/jobs";
import { removeExport, runExport } from "@/lib/exports/run-export";
import { handleTenantJob, type JobHandler } from "@/lib/platform/jobs/handle-job";

export const handlers: JobHandler[] = [
  handleTenantJob(runExportJob, (job, { exportId }) => runExport(job, exportId)),
  handleTenantJob(removeExportJob, removeExport),
];
