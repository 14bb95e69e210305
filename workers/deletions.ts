import { deleteAccountJob, purgeOrganizationJob, sweepOrganizationsJob } from "@/lib/organizations/jobs";
import { deleteAccountIfDue } from "@/lib/organizations/system/account-deletion";
import { purgeOrganizationIfDue } from "@/lib/organizations/system/purge-organization";
import { sweepOrganizations } from "@/lib/organizations/system/sweep-organizations";
import { handleInstanceJob, handleTenantJob } from "@/lib/platform/jobs/handle-job";

export const sweepOrganizationsHandler = handleInstanceJob(sweepOrganizationsJob, sweepOrganizations);
export const deleteAccountHandler = handleInstanceJob(deleteAccountJob, (_, { userId }) => deleteAccountIfDue(userId));
export const purgeOrganizationHandler = handleTenantJob(purgeOrganizationJob, ({ organizationId }) =>
  purgeOrganizationIfDue(organizationId),
);
