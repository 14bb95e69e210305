import { hideVisits } from "@/lib/deletions/hide-rows";
import { rewriteSite } from "@/lib/platform/inbox/pause-drain";
import type { Transact } from "@/lib/platform/operations/unit-of-work";
import { loadStatsSite } from "@/lib/stats/stats-site";
import { bannedVisitsErased } from "../audit-actions";
import { eventsOfVisitors, waitForEventsOf } from "./visitor-events";

interface BannedVisitors {
  siteId: string;
  since: number;
  visitorIds: string[];
}

/** Takes the visits of banned scanners out of the figures. An id covers one exact address and user agent on one day. */
export async function eraseBannedVisits(
  transact: Transact,
  { siteId, since, visitorIds }: BannedVisitors,
): Promise<void> {
  const site = await transact(async ({ db }) => {
    const found = await db.site.findUnique({ where: { id: siteId } });
    return found && loadStatsSite(db, found);
  });
  if (!site) return;
  await waitForEventsOf(siteId);
  // The ban keeps further events out, so these are all that there will be.
  const visitIds = (await eventsOfVisitors(site, since, visitorIds)).flatMap((visitor) => visitor.visitIds);
  if (visitIds.length === 0) return;
  await rewriteSite(site, async (db, stage) => stage(await hideVisits(db, site, visitIds)));
  await transact(async ({ audit }) =>
    audit(bannedVisitsErased, { target: { id: siteId, label: site.domain }, metadata: { visits: visitIds.length } }),
  );
}
