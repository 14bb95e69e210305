import { z } from "zod";
import { findTakedownReason } from "@/lib/links/cross-tenant/find-takedown";
import { destinationsOf } from "@/lib/links/destination-hosts";
import { storedLink } from "@/lib/links/link-schema";
import { addressInTypedUrl, shortUrlOf } from "@/lib/links/short-url";
import { fieldError } from "@/lib/platform/errors";
import { toPage } from "@/lib/platform/operations/paging";
import { containing } from "@/lib/platform/operations/query-input";
import { type Link, type Organization, Prisma } from "@/lib/platform/prisma/client";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { defineOperatorOperation } from "../define-operator-operation";
import { matching, newestFirst, searchPageInput } from "../inputs";
import { nameOf, type OrganizationName } from "./find-organizations";

const findingInput = searchPageInput.extend({ organization_id: z.uuid().optional() });

export const listSites = defineOperatorOperation({
  input: findingInput,
  async run(_, { search, organization_id, ...page }) {
    const sites = await crossTenantDatabase().site.findMany({
      where: { organizationId: organization_id, OR: search ? matching(search, ["domain"]) : undefined },
      include: { organization: true },
      ...newestFirst(page),
    });
    return toPage(
      sites,
      page.limit,
      ({ id }) => id,
      ({ id, domain, createdAt, organization }) => ({
        id,
        domain,
        created_at: createdAt.toISOString(),
        organization: nameOf(organization),
      }),
    );
  },
});

type OwnedLink = Link & { organization: Organization };

export interface HostedLink {
  id: string;
  short_url: string;
  destinations: string[];
  archived: boolean;
  takedown_reason: string | null;
  organization: OrganizationName;
}

export async function presentLink(row: OwnedLink): Promise<HostedLink> {
  const link = storedLink(row);
  return {
    id: link.id,
    short_url: shortUrlOf(link),
    destinations: destinationsOf(link),
    archived: link.archivedAt !== null,
    takedown_reason: (await findTakedownReason(link)) ?? null,
    organization: nameOf(row.organization),
  };
}

/** The link that a visitor gets at this URL or, if its owner has archived it, the one that they got. */
export async function findLinkAt(shortUrl: string): Promise<OwnedLink> {
  const address = addressInTypedUrl(shortUrl);
  const linkDomains = address?.domain ? { some: { provenHostname: address.domain } } : undefined;
  const find = (where: Prisma.LinkWhereInput): Promise<OwnedLink | null> =>
    crossTenantDatabase().link.findFirst({
      where: { ...where, domain: address?.domain, organization: { linkDomains } },
      include: { organization: true },
      orderBy: { archivedAt: "desc" },
    });
  const archivedKey = { equals: containing(address?.liveKey ?? "").contains, mode: "insensitive" } as const;
  const link = address && ((await find({ liveKey: address.liveKey })) ?? (await find({ key: archivedKey })));
  if (!link) throw fieldError("not_found", "short_url", "This is not a short link of this service.");
  return link;
}

export const listLinks = defineOperatorOperation({
  input: findingInput,
  async run(_, { search, organization_id, limit, cursor }) {
    const db = crossTenantDatabase();
    const pattern = `%${containing(search).contains}%`;
    const address = addressInTypedUrl(search);
    const ids = await db.$queryRaw<{ id: string }[]>`
      SELECT id FROM "Link"
      WHERE (concat_ws(' ', id, key, url, "expiredUrl", targets, variants) ILIKE ${pattern}
          OR (domain, "liveKey") = (${address?.domain ?? null}::text, ${address?.liveKey ?? null}::text))
        ${organization_id ? Prisma.sql`AND "organizationId" = ${organization_id}::uuid` : Prisma.empty}
        ${cursor ? Prisma.sql`AND id < ${cursor}::uuid` : Prisma.empty}
      ORDER BY id DESC LIMIT ${limit + 1}`;
    const links = await db.link.findMany({
      where: { id: { in: ids.map(({ id }) => id) } },
      include: { organization: true },
      orderBy: { id: "desc" },
    });
    const { data, next_cursor } = toPage(links, limit, ({ id }) => id, presentLink);
    return { data: await Promise.all(data), next_cursor };
  },
});
