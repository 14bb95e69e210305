import type { RowsByTable } from "@/lib/platform/inbox/topic";
import { addToOutbox } from "@/lib/platform/jobs/outbox";
import type { Prisma } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import type { OwnedRow } from "@/lib/platform/stores/tenant-clickhouse";
import { markRollupsStaleFor } from "@/lib/rollups/mark-stale";
import { idList } from "./hidden-rows";
import { purgeHiddenRowsJob } from "./jobs";

export type NewDeletion = Omit<Prisma.PendingDeletionCreateManyInput, "organizationId">;

/** Hides rows from the moment that the transaction commits, and has them removed soon after. Returns the deletions' ids. */
export async function hideRows(db: Transaction, organizationId: string, deletions: NewDeletion[]): Promise<string[]> {
  const data = deletions.map((deletion) => ({ ...deletion, organizationId }));
  const created = await db.pendingDeletion.createManyAndReturn({ data, select: { id: true } });
  await addToOutbox(db, purgeHiddenRowsJob, { organizationId, actorId: null, payload: {} });
  return created.map(({ id }) => id);
}

/**
 * Hides whole visits, inside `rewriteSite`. Returns the rows to stage. To change a visit, hide it and stage a copy
 * under a new id.
 */
export async function hideVisits(db: Transaction, site: OwnedRow, visitIds: string[]): Promise<RowsByTable> {
  if (visitIds.length === 0) return {};
  const [deletionId] = await hideRows(db, site.organizationId, [{ kind: "visits", siteId: site.id }]);
  await markRollupsStaleFor(db, site, `visit_id IN ${idList(visitIds)}`);
  // A later event must not join one of them, so it starts a new visit.
  await db.$executeRaw`
    DELETE FROM "OpenVisit" WHERE "siteId" = ${site.id}::uuid AND substring(visit FROM '"visit_id":"([0-9]+)"') = ANY(${visitIds})`;
  return { hidden_visits: visitIds.map((id) => ({ site_id: site.id, deletion_id: deletionId, visit_id: id })) };
}
