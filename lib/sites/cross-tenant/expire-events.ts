import { ago, DAY } from "@/lib/platform/durations";
import type { Site } from "@/lib/platform/prisma/client";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { changeOwnedRows, queryOwnedRows } from "@/lib/platform/stores/tenant-clickhouse";

const TIME_COLUMNS = { visits: "start", events: "timestamp", imported_totals: "toDateTime(date + 1, 'UTC')" };

async function expireBefore(site: Site, cutoff: Date): Promise<void> {
  const parameters = { cutoff: Math.max(0, Math.floor(cutoff.getTime() / 1000)) };
  for (const [table, column] of Object.entries(TIME_COLUMNS)) {
    const expired = `site_id = {owner:UUID} AND ${column} < {cutoff:UInt32}`;
    // A deletion rewrites parts that other sites share, so it is worth looking first.
    const found = await queryOwnedRows(site, `SELECT 1 FROM ${table} WHERE ${expired} LIMIT 1`, parameters);
    if (found.length > 0) await changeOwnedRows(site, `ALTER TABLE ${table} DELETE WHERE ${expired}`, parameters);
  }
  await crossTenantDatabase().site.updateMany({
    where: { id: site.id, firstEventAt: { lt: cutoff } },
    data: { firstEventAt: cutoff },
  });
}

/** Deletes what is older than each site's retention period. One site's failure holds up no other. */
export async function expireEvents(): Promise<void> {
  const failures: unknown[] = [];
  for (const site of await crossTenantDatabase().site.findMany({ where: { retentionDays: { not: null } } })) {
    if (site.retentionDays)
      await expireBefore(site, ago(site.retentionDays * DAY)).catch((error) => failures.push(error));
  }
  if (failures.length > 0) throw failures[0];
}
