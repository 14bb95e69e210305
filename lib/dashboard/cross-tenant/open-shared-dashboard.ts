import { AppError } from "@/lib/platform/errors";
import type { SharedLink, Site } from "@/lib/platform/prisma/client";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { scopedTransaction } from "@/lib/platform/stores/tenant-database";
import { storableText } from "@/lib/platform/text/user-text";
import { normalizeDomain } from "@/lib/sites/domain";
import type { Filter } from "@/lib/stats/query/filters";
import { loadStatsSite, type StatsSite } from "@/lib/stats/stats-site";
import { type DashboardSite, describeSite } from "../dashboard-site";

/** A site that is public, or the link by which it was reached. */
export interface Share {
  site: Site;
  link: SharedLink | null;
}

export interface SharedDashboard {
  site: DashboardSite;
  stats: StatsSite;
}

/** Never cached, so that revoking stops the very next request. */
export async function findShare(name: string, slug: string | null): Promise<Share | null> {
  const db = crossTenantDatabase();
  const domain = normalizeDomain(storableText(name));
  const organization = { deletedAt: null, suspension: null };
  if (slug === null) {
    const site = await db.site.findFirst({ where: { domain, organization, isPublic: true } });
    return site && { site, link: null };
  }
  const link = await db.sharedLink.findFirst({
    where: { slug: storableText(slug), site: { organization, OR: [{ domain }, { previousDomain: domain }] } },
    include: { site: true },
  });
  return link && { site: link.site, link };
}

/** The caller has checked the link's password. */
export function openSharedDashboard({ site: found, link }: Share): Promise<SharedDashboard> {
  return scopedTransaction({ organizationId: found.organizationId }, async (db) => {
    const site = await describeSite(db, found, null);
    const stats = await loadStatsSite(db, found);
    if (!link?.segmentId) return { site, stats: { ...stats, segments: site.segments.map(asStored) } };

    const segment = site.segments.find(({ id }) => id === link.segmentId);
    if (!segment) throw new AppError("not_found", "It is no longer shared.");
    // The other segments' names and filters may say who else the site serves.
    return {
      site: { ...site, segments: [segment], limited_to: segment.id },
      stats: { ...stats, segments: [asStored(segment)], confinedTo: segment.filters as Filter[] },
    };
  });
}

function asStored({ id, filters }: DashboardSite["segments"][number]): StatsSite["segments"][number] {
  return { id, filters: filters as StatsSite["segments"][number]["filters"] };
}
