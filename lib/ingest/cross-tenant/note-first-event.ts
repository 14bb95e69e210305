import type { Site } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";

/** Keeps the start of "all time" at the site's earliest event. The caller holds the site's shard. */
export async function noteFirstEvent(db: Transaction, site: Site, at: Date): Promise<void> {
  if (site.firstEventAt && site.firstEventAt <= at) return;
  await db.site.updateMany({ where: { id: site.id }, data: { firstEventAt: at } });
}
