import { notFound } from "@/lib/platform/errors";
import type { Caller } from "@/lib/platform/operations/caller";
import type { Site } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import { formerlyNamed, normalizeDomain } from "./domain";

/**
 * The site that has, or has just had, that name in the transaction's organization.
 * A key confined to another site finds none, and nor does a guest of another site.
 */
export async function findSite({ db, caller }: { db: Transaction; caller: Caller }, name: string): Promise<Site> {
  const domain = normalizeDomain(name);
  const site =
    (await db.site.findFirst({ where: { domain } })) ??
    (await db.site.findFirst({ where: formerlyNamed(domain), orderBy: { domainChangedAt: "desc" } }));
  if (!site || (caller.key?.siteId && caller.key.siteId !== site.id)) throw notFound("Site");
  if (caller.role === "guest" && !caller.guestOf?.some(({ siteId }) => siteId === site.id)) throw notFound("Site");
  return site;
}

/** How audit entries name a site. */
export function siteTarget({ id, domain }: Site): { id: string; label: string } {
  return { id, label: domain };
}

/** What the file store holds under this key goes when the site is reset or deleted. */
export function siteFilesKey({ id, organizationId }: Pick<Site, "id" | "organizationId">): string {
  return `${organizationId}/sites/${id}`;
}

/** The columns by which a row belongs to a site. */
export function ownedBy({ id, organizationId }: Site): { organizationId: string; siteId: string } {
  return { organizationId, siteId: id };
}

/** Makes changes to a site's goals, exclusions and the like take turns, so that their checks cannot race. */
export async function lockSite(db: Transaction, { id }: Site): Promise<void> {
  await db.$executeRaw`SELECT FROM "Site" WHERE id = ${id}::uuid FOR NO KEY UPDATE`;
}
