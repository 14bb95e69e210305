import { pruneAuditLogJob, sweepAuditJob } from "@/lib/audit/jobs";
import { pruneOrganization } from "@/lib/audit/prune-stream";
import { sweepAudit } from "@/lib/audit/system/sweep-audit";
import { handleInstanceJob, handleTenantJob } from "@/lib/platform/jobs/handle-job";

export const sweepAuditHandler = handleInstanceJob(sweepAuditJob, sweepAudit);
export const pruneAuditLogHandler = handleTenantJob(pruneAuditLogJob, ({ organizationId, transact }) =>
  pruneOrganization(organizationId, transact),
);
