import { purgeImportJob, runImportJob } from "@/lib/imports/jobs";
import { purgeImport } from "@/lib/imports/purge-import";
import { runImport } from "@/lib/imports/run-import";
import { handleTenantJob, type JobHandler } from "@/lib/platform/jobs/handle-job";

export const handlers: JobHandler[] = [
  handleTenantJob(runImportJob, (job, { importId }) => runImport(job, importId)),
  handleTenantJob(purgeImportJob, (job, { importId }) => purgeImport(job, importId)),
];
