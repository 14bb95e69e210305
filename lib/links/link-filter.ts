import { containing } from "@/lib/platform/operations/query-input";
import { Prisma } from "@/lib/platform/prisma/client";
import { isSharedHostname } from "./short-url";

export interface LinkFilter {
  search?: string;
  tag?: string;
  domain?: string;
  link_type?: string;
  external_id?: string;
  /** Both live and archived links when absent. */
  archived?: boolean;
}

/** A condition on rows of "Link". */
export function linkCondition({ search, tag, domain, link_type, external_id, archived }: LinkFilter): Prisma.Sql {
  const pattern = `%${containing(search ?? "").contains}%`;
  const hostname = domain?.toLowerCase();
  const conditions = [
    Prisma.sql`true`,
    search && Prisma.sql`(key ILIKE ${pattern} OR url ILIKE ${pattern} OR title ILIKE ${pattern})`,
    tag && Prisma.sql`${tag} = ANY(tags)`,
    hostname !== undefined && Prisma.sql`domain = ${isSharedHostname(hostname) ? "" : hostname}`,
    link_type && Prisma.sql`type::text = ${link_type}`,
    external_id !== undefined && Prisma.sql`"externalId" = ${external_id}`,
    archived === true && Prisma.sql`"archivedAt" IS NOT NULL`,
    archived === false && Prisma.sql`"archivedAt" IS NULL`,
  ];
  return Prisma.join(conditions.filter(Boolean), " AND ");
}
