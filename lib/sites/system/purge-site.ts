import { purgeOwnedRows } from "@/lib/platform/stores/purge-owned-rows";

/** Removes every trace of a site's traffic. `record` runs first, while nothing new can be stored for the site. */
export async function purgeSite(siteId: string, record?: () => Promise<void>): Promise<void> {
  await purgeOwnedRows("site_id", [siteId], async (db) => {
    await record?.();
    await db.openVisit.deleteMany({ where: { siteId } });
    await db.eventClaim.deleteMany({ where: { siteId } });
  });
}
