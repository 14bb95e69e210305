import type { Caller } from "@/lib/platform/operations/caller";
import type { Prisma } from "@/lib/platform/prisma/client";

/** Selects the sites that `findSite` would find for this caller. */
export function readableBy({ key, guestOf }: Caller): Prisma.SiteWhereInput {
  if (key?.siteId) return { id: key.siteId };
  return guestOf ? { id: { in: guestOf.map(({ siteId }) => siteId) } } : {};
}
