import { z } from "zod";
import type { Caller } from "@/lib/platform/operations/caller";
import { containing } from "@/lib/platform/operations/query-input";
import type { Transact } from "@/lib/platform/operations/unit-of-work";
import { Prisma } from "@/lib/platform/prisma/client";
import { hostOf } from "@/lib/sites/domain";
import { findSite } from "@/lib/sites/find-site";
import { isSharedHostname } from "./short-url";

export interface LinkFilter {
  search?: string;
  tag?: string;
  domain?: string;
  link_type?: string;
  external_id?: string;
  /** Only links whose destination is on this host, or on a subdomain of it. */
  leadsTo?: string;
  /** Both live and archived links when absent. */
  archived?: boolean;
}

export const siteIdInput = z
  .string()
  .optional()
  .describe("Only links that lead to this site, or to a subdomain of it.");

/** The `leadsTo` of a filter by site. */
export async function hostOfSite(
  { transact, caller }: { transact: Transact; caller: Caller },
  siteId: string | undefined,
): Promise<string | undefined> {
  if (!siteId) return undefined;
  return hostOf((await transact(({ db }) => findSite({ db, caller }, siteId))).domain);
}

const DESTINATION_HOST = Prisma.sql`lower(substring(url FROM '(?i)^https?://([^/?#:]+)'))`;

/** A condition on rows of "Link". */
export function linkCondition(filter: LinkFilter): Prisma.Sql {
  const { search, tag, domain, link_type, external_id, leadsTo, archived } = filter;
  const pattern = `%${containing(search ?? "").contains}%`;
  const hostname = domain?.toLowerCase();
  const conditions = [
    Prisma.sql`true`,
    search && Prisma.sql`(key ILIKE ${pattern} OR url ILIKE ${pattern} OR title ILIKE ${pattern})`,
    tag && Prisma.sql`${tag} = ANY(tags)`,
    hostname !== undefined && Prisma.sql`domain = ${isSharedHostname(hostname) ? "" : hostname}`,
    link_type && Prisma.sql`type::text = ${link_type}`,
    external_id !== undefined && Prisma.sql`"externalId" = ${external_id}`,
    leadsTo && Prisma.sql`'.' || ${DESTINATION_HOST} LIKE ${`%.${containing(leadsTo).contains}`}`,
    archived === true && Prisma.sql`"archivedAt" IS NOT NULL`,
    archived === false && Prisma.sql`"archivedAt" IS NULL`,
  ];
  return Prisma.join(conditions.filter(Boolean), " AND ");
}
