import { ago, DAY, HOUR, MINUTE } from "@/lib/platform/durations";
import { addToOutbox } from "@/lib/platform/jobs/outbox";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { REPEAT_MEMORY } from "../bans/ban-duration";
import { CRAWLER_DAYS } from "../crawlers/list-crawlers";
import { banIpJob, comparePageLoadsJob } from "../jobs";
import { QUIET_FOR } from "../traffic/compare-page-loads";
import { OLDEST_COUNTED, slotOf } from "../traffic/counted-lines";
import { startOfLastDays } from "../traffic/days";
import { BAN_MEMORY, eraseBannedAddresses } from "./erase-banned-addresses";

/** Cloudflare expires nothing and owners edit rules, so each zone is also synced when a ban ends and every few minutes. */
export async function queueDueZones(): Promise<void> {
  const zones = await crossTenantDatabase().zone.findMany({
    where: { nextSyncAt: { lte: new Date() }, OR: [{ retryAt: null }, { retryAt: { lt: ago(MINUTE) } }] },
  });
  const jobs = zones.map(({ id, organizationId }) => ({ organizationId, actorId: null, payload: { zoneId: id } }));
  await addToOutbox(crossTenantDatabase(), banIpJob, jobs, { unlessPending: true });
}

export async function queuePageLoads(): Promise<void> {
  const sites = await crossTenantDatabase().loggedBrowser.groupBy({
    by: ["organizationId", "siteId"],
    where: { updatedAt: { lte: ago(QUIET_FOR) } },
  });
  const jobs = sites.map(({ organizationId, siteId }) => ({ organizationId, actorId: null, payload: { siteId } }));
  await addToOutbox(crossTenantDatabase(), comparePageLoadsJob, jobs, { unlessPending: true });
}

async function sweepTraffic(): Promise<void> {
  const db = crossTenantDatabase();
  const oldest = ago(OLDEST_COUNTED + DAY);
  await db.addressMark.deleteMany({ where: { day: { lt: startOfLastDays(1) } } });
  await db.loggedBrowser.deleteMany({ where: { updatedAt: { lt: ago(DAY) } } });
  await db.countedLines.deleteMany({ where: { slot: { lt: slotOf(oldest.getTime()) } } });
  await db.pageLoadCount.deleteMany({ where: { day: { lt: oldest } } });
  await db.crawlerCount.deleteMany({
    where: { OR: [{ day: { lt: oldest }, path: { not: "" } }, { day: { lt: ago(CRAWLER_DAYS * DAY) } }] },
  });
}

export async function sweepShield(): Promise<void> {
  const db = crossTenantDatabase();
  const stale = { where: { updatedAt: { lt: ago(3 * HOUR) } } };
  await db.suspect.deleteMany(stale);
  await db.instanceSuspect.deleteMany(stale);
  await db.pathCount.deleteMany({ where: { day: { lt: ago(31 * DAY) } } });
  await db.ban.deleteMany({ where: { expiresAt: { lt: ago(BAN_MEMORY) } } });
  await db.instanceBan.deleteMany({ where: { expiresAt: { lt: ago(REPEAT_MEMORY) } } });
  // A zone that no site uses and that keeps refusing its token cannot be cleaned up, and the token must not be kept for ever.
  await db.zone.deleteMany({ where: { shields: { none: {} }, failures: { gt: 300 } } });
  await db.bouncer.deleteMany({ where: { updatedAt: { lt: ago(7 * DAY) } } });
  await sweepTraffic();
  await eraseBannedAddresses();
}
