import { dropStream } from "@/lib/audit/drop-stream";
import { hideRows, type NewDeletion } from "@/lib/deletions/hide-rows";
import { INSTANCE_STREAM } from "@/lib/platform/audit-trail/append-entries";
import { ago } from "@/lib/platform/durations";
import { fileStore } from "@/lib/platform/files/open-file-store";
import { NO_ORIGIN, SYSTEM_ACTOR } from "@/lib/platform/operations/caller";
import { runUnit } from "@/lib/platform/operations/unit-of-work";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { organizationPurged } from "../audit-actions";
import { DELETION_GRACE } from "../organization-schema";

const PURGE_TIMEOUT = 3_600_000;

/** The organization's own row goes last, so a purge that fails half-way is found and repeated. */
export async function purgeOrganizationIfDue(id: string): Promise<void> {
  const organization = await crossTenantDatabase().organization.findUnique({
    where: { id, deletedAt: { lte: ago(DELETION_GRACE) } },
    include: { sites: true },
  });
  if (!organization) return;
  const siteIds = organization.sites.map((site) => site.id);
  await crossTenantDatabase().inboxEntry.deleteMany({ where: { ownerId: { in: [id, ...siteIds] } } });
  await crossTenantDatabase().openVisit.deleteMany({ where: { siteId: { in: siteIds } } });
  await crossTenantDatabase().eventClaim.deleteMany({ where: { siteId: { in: siteIds } } });
  await fileStore().remove(id);
  await dropStream(id);

  await crossTenantDatabase().$transaction(
    (db) =>
      runUnit(db, { userId: INSTANCE_STREAM }, { actor: SYSTEM_ACTOR, origin: NO_ORIGIN }, async ({ audit }) => {
        await db.outboxJob.deleteMany({ where: { organizationId: id } });
        await db.organization.deleteMany({ where: { id } });
        await hideRows(db, id, [
          { kind: "organization" },
          ...siteIds.map((siteId): NewDeletion => ({ kind: "site", siteId })),
        ]);
        audit(organizationPurged, { target: { id, label: organization.name }, metadata: organization });
      }),
    { timeout: PURGE_TIMEOUT },
  );
}
