import { cachedLookup } from "../stores/cached-lookup";
import { crossTenantDatabase } from "../stores/cross-tenant-database";
import type { JobDefinition } from "./define-job";

const findStanding = cachedLookup({
  name: "organization's standing",
  tables: ["Organization"],
  async load(organizationId) {
    const suspended = await crossTenantDatabase().organization.count({
      where: { id: organizationId, suspension: { not: null } },
    });
    return { organizationId, isSuspended: suspended > 0 };
  },
});

/** A suspended organization's jobs, and so its mail, wait in the outbox until the suspension is lifted. */
export async function isResting(job: JobDefinition, organizationId: string | null | undefined): Promise<boolean> {
  if (!organizationId || job.runsWhileSuspended) return false;
  return (await findStanding(organizationId))?.isSuspended ?? false;
}

/** For a job that was in its queue already when the suspension began, such as one that waits for a retry. */
export async function returnToOutbox(name: string, given: { organizationId: string }): Promise<void> {
  await crossTenantDatabase().outboxJob.create({
    data: { name, organizationId: given.organizationId, arguments: given },
  });
}
