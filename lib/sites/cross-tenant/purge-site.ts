import { fileStore } from "@/lib/platform/files/open-file-store";
import { purgeOwnedRows } from "@/lib/platform/stores/purge-owned-rows";
import type { OwnedRow } from "@/lib/platform/stores/tenant-clickhouse";
import { siteFilesKey } from "../find-site";

/** Removes every trace of a site's traffic. `record` runs first, while nothing new can be stored for the site. */
export async function purgeSite(site: OwnedRow, record?: () => Promise<void>): Promise<void> {
  const siteId = site.id;
  await purgeOwnedRows("site_id", [siteId], async (db) => {
    await record?.();
    await db.openVisit.deleteMany({ where: { siteId } });
    await db.eventClaim.deleteMany({ where: { siteId } });
  });
  await fileStore().remove(siteFilesKey(site));
}
