import { removeExportJob, runExportJob } from "@/lib/exports/jobs";
import { removeExport, runExport } from "@/lib/exports/run-export";
import { handleTenantJob } from "@/lib/platform/jobs/handle-job";

export const runExportHandler = handleTenantJob(runExportJob, (job, { exportId }) => runExport(job, exportId));

export const removeExportHandler = handleTenantJob(removeExportJob, removeExport);
