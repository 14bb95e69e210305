import { whileDrainIsPaused } from "@/lib/platform/inbox/drain-inbox";
import { changeOwnedRows, type OwnedRow, queryOwnedRows } from "@/lib/platform/stores/tenant-clickhouse";

const IDS_PER_STATEMENT = 2000;

async function visitsOf(site: OwnedRow, personIds: string[]): Promise<string[]> {
  const rows = await queryOwnedRows<{ id: string }>(
    site,
    `SELECT DISTINCT toString(visit_id) AS id FROM events
     WHERE site_id = {owner:UUID} AND person_id IN {personIds:Array(UUID)} LIMIT ${IDS_PER_STATEMENT}`,
    { personIds },
  );
  return rows.map(({ id }) => id);
}

/** Removes every visit that the person had a part in. Events go last: they are how a retry finds the visits again. */
export function eraseBrowsing(site: OwnedRow, personIds: string[]): Promise<void> {
  return whileDrainIsPaused(site.id, async (db) => {
    for (
      let visitIds = await visitsOf(site, personIds);
      visitIds.length > 0;
      visitIds = await visitsOf(site, personIds)
    ) {
      await db.$executeRaw`
        DELETE FROM "OpenVisit" WHERE "siteId" = ${site.id}::uuid AND substring(visit FROM '"visit_id":"([0-9]+)"') = ANY(${visitIds})`;
      const condition = "site_id = {owner:UUID} AND toString(visit_id) IN {visitIds:Array(String)}";
      for (const table of ["visits", "events"])
        await changeOwnedRows(site, `ALTER TABLE ${table} DELETE WHERE ${condition}`, { visitIds });
    }
  });
}

export async function eraseClicks(organizationId: string, clickIds: string[]): Promise<void> {
  if (clickIds.length === 0) return;
  const condition = "organization_id = {organization:UUID} AND click_id IN {clickIds:Array(String)}";
  await whileDrainIsPaused(organizationId, () =>
    changeOwnedRows({ id: organizationId, organizationId }, `ALTER TABLE clicks DELETE WHERE ${condition}`, {
      clickIds,
    }),
  );
}
