import { purgeImportJob, runImportJob } from "@/lib/imports/jobs";
import { purgeImport } from "@/lib/imports/purge-import";
import { runImport } from "@/lib/imports/run-import";
import { handleTenantJob } from "@/lib/platform/jobs/handle-job";

export const runImportHandler = handleTenantJob(runImportJob, (job, { importId }) => runImport(job, importId));

export const purgeImportHandler = handleTenantJob(purgeImportJob, (job, { importId }) => purgeImport(job, importId));
