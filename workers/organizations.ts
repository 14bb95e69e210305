import { deleteAccountIfDue } from "@/lib/organizations/cross-tenant/account-deletion";
import { purgeOrganizationIfDue } from "@/lib/organizations/cross-tenant/purge-organization";
import { sweepOrganizations } from "@/lib/organizations/cross-tenant/sweep-organizations";
import { deleteAccountJob, purgeOrganizationJob, sweepOrganizationsJob } from "@/lib/organizations/jobs";
import { handleInstanceJob, handleTenantJob, type JobHandler } from "@/lib/platform/jobs/handle-job";

export const handlers: JobHandler[] = [
  handleInstanceJob(sweepOrganizationsJob, sweepOrganizations),
  handleInstanceJob(deleteAccountJob, (_, { userId }) => deleteAccountIfDue(userId)),
  handleTenantJob(purgeOrganizationJob, ({ organizationId }) => purgeOrganizationIfDue(organizationId)),
];
