import { sweepAudit } from "@/lib/audit/cross-tenant/sweep-audit";
import { pruneAuditLogJob, sweepAuditJob } from "@/lib/audit/jobs";
import { pruneOrganization } from "@/lib/audit/prune-stream";
import { handleInstanceJob, handleTenantJob, type JobHandler } from "@/lib/platform/jobs/handle-job";

export const handlers: JobHandler[] = [
  handleInstanceJob(sweepAuditJob, sweepAudit),
  handleTenantJob(pruneAuditLogJob, ({ organizationId, transact }) => pruneOrganization(organizationId, transact)),
];
