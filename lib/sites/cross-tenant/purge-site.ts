import { hideRows } from "@/lib/deletions/hide-rows";
import { fileStore } from "@/lib/platform/files/open-file-store";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import type { OwnedRow } from "@/lib/platform/stores/tenant-clickhouse";
import { siteFilesKey } from "../find-site";

/** Clears up after a site's reset or deletion, and returns the time before which its traffic is gone. */
export async function purgeSite(site: OwnedRow): Promise<Date> {
  const db = crossTenantDatabase();
  const siteId = site.id;
  const living = await db.site.findUnique({ where: { id: siteId } });
  const before = living ? (living.resetAt ?? new Date(0)) : new Date();
  if (!living) {
    // Nothing can read a deleted site's rows, so they need not be hidden in the transaction that deletes it.
    await db.$transaction((transaction) => hideRows(transaction, site.organizationId, [{ kind: "site", siteId }]));
    await fileStore().remove(siteFilesKey(site));
  }
  await db.$executeRaw`DELETE FROM "OpenVisit" WHERE "siteId" = ${siteId}::uuid
    AND coalesce(substring(visit FROM '"generation":([0-9]+)')::int, 0) < ${living?.generation ?? 2 ** 31 - 1}`;
  await db.eventClaim.deleteMany({ where: { siteId, claimedAt: { lte: before } } });
  return before;
}
