import { ago, DAY } from "@/lib/platform/durations";
import { addToOutbox } from "@/lib/platform/jobs/outbox";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { deleteAccountJob, purgeOrganizationJob } from "../jobs";
import { DELETION_GRACE } from "../organization-schema";
import { releaseExpiredSlugs } from "./slug-registry";

/** Kept for a while past expiry, so that an old link can still say what became of it. */
const INVITATION_AFTERLIFE = 30 * DAY;

/** Due deletions are found in the tables, so none depends on a job that was queued two weeks ago. */
export async function sweepOrganizations(): Promise<void> {
  const db = crossTenantDatabase();
  await releaseExpiredSlugs();
  await db.invitation.deleteMany({ where: { expiresAt: { lt: ago(INVITATION_AFTERLIFE) } } });
  for (const { id } of await db.organization.findMany({ where: { deletedAt: { lte: ago(DELETION_GRACE) } } })) {
    await addToOutbox(
      db,
      purgeOrganizationJob,
      { organizationId: id, actorId: null, payload: {} },
      { unlessPending: true },
    );
  }
  for (const { id } of await db.user.findMany({ where: { deleteAt: { lte: new Date() } } })) {
    await addToOutbox(
      db,
      deleteAccountJob,
      { organizationId: null, actorId: null, payload: { userId: id } },
      { unlessPending: true },
    );
  }
}
