import { notFound } from "@/lib/platform/errors";
import type { Caller } from "@/lib/platform/operations/caller";
import type { Site } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import { normalizeDomain } from "./domain";

/** The site of that name in the transaction's organization. A key confined to another site finds none. */
export async function findSite({ db, caller }: { db: Transaction; caller: Caller }, domain: string): Promise<Site> {
  const site = await db.site.findFirst({
    where: { domain: normalizeDomain(domain), id: caller.key?.siteId ?? undefined },
  });
  if (!site) throw notFound("Site");
  return site;
}
