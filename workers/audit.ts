import { sumUpRefusals } from "@/lib/audit/cross-tenant/sum-up-refusals";
import { sweepAudit } from "@/lib/audit/cross-tenant/sweep-audit";
import { pruneAuditLogJob, sumUpRefusalsJob, sweepAuditJob } from "@/lib/audit/jobs";
import { pruneOrganization } from "@/lib/audit/prune-stream";
import { handleInstanceJob, handleTenantJob, type JobHandler } from "@/lib/platform/jobs/handle-job";

export const handlers: JobHandler[] = [
  handleInstanceJob(sweepAuditJob, sweepAudit),
  handleInstanceJob(sumUpRefusalsJob, sumUpRefusals),
  handleTenantJob(pruneAuditLogJob, ({ organizationId, transact }) => pruneOrganization(organizationId, transact)),
];
