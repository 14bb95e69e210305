import { andNotHidden, idList, loadHiddenRows } from "@/lib/deletions/hidden-rows";
import { hideVisits } from "@/lib/deletions/hide-rows";
import { rewriteSite } from "@/lib/platform/inbox/pause-drain";
import type { Site } from "@/lib/platform/prisma/client";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { queryOwnedRows } from "@/lib/platform/stores/tenant-clickhouse";

/** The site and id of each visit that the person had a part in, and that is not hidden yet. */
async function visitsOf(sites: Site[], personIds: string[]): Promise<{ site: string; visit: string }[]> {
  if (!sites[0]) return [];
  const hidden = await loadHiddenRows(crossTenantDatabase(), sites);
  // Expired rows must go too: a longer retention period would bring them back.
  const notHidden = andNotHidden({ ...hidden, expiries: [] }, "events");
  return queryOwnedRows(
    { ...sites[0], members: sites },
    `SELECT DISTINCT toString(site_id) AS site, toString(visit_id) AS visit FROM events
     WHERE site_id IN {members:Array(UUID)} AND person_id IN ${idList(personIds)}${notHidden}`,
  );
}

/** Hides every visit that the person had a part in, on any of these sites. */
export async function eraseBrowsing(sites: Site[], personIds: string[]): Promise<void> {
  const visited = new Set((await visitsOf(sites, personIds)).map(({ site }) => site));
  for (const site of sites.filter(({ id }) => visited.has(id))) {
    await rewriteSite(site, async (db, stage) => {
      const visitIds = (await visitsOf([site], personIds)).map(({ visit }) => visit);
      await stage(await hideVisits(db, site, visitIds));
    });
  }
}
