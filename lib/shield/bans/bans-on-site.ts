import { effectiveBans } from "@/lib/ban-list/effective-bans";
import { ago, MINUTE } from "@/lib/platform/durations";
import type { Caller } from "@/lib/platform/operations/caller";
import type { Ban, Shield } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import { isExemptOn } from "../address-policy";

export type BanInEffect = Omit<Ban, "evidence">;

/** The effective bans of these sites, and those that were made for all of the organization's. */
export function loadBansInEffect(db: Transaction, organizationId: string, siteIds: string[]): Promise<BanInEffect[]> {
  return db.ban.findMany({
    where: { organizationId, AND: [effectiveBans(), { OR: [{ siteId: { in: siteIds } }, { allSites: true }] }] },
    omit: { evidence: true },
    orderBy: { address: "asc" },
  });
}

/** Tests whether a ban applies to a site. Its own allow-list and proxies come before another site's ban. */
export function appliesTo(shield: Shield): (ban: Pick<Ban, "siteId" | "allSites" | "address">) => boolean {
  const isExempt = isExemptOn(shield);
  return ({ siteId, allSites, address }) => siteId === shield.siteId || (allSites && !isExempt(address));
}

/** The bans that a site's feed holds. When a key asks, the site's bans count as fetched. */
export async function fetchBans(
  { db, caller }: { db: Transaction; caller: Caller },
  shield: Shield,
): Promise<BanInEffect[]> {
  const { organizationId, siteId, feedFetchedAt: before } = shield;
  const feedFetchedAt = new Date();
  const bans = (await loadBansInEffect(db, organizationId, [siteId])).filter(appliesTo(shield));
  // Some bouncers ask on every request, so the time is written only when it tells something new.
  const isNews = !before || before < ago(MINUTE) || bans.some(({ createdAt }) => createdAt > before);
  if (caller.key && isNews) await db.shield.update({ where: { siteId }, data: { feedFetchedAt } });
  return bans;
}
