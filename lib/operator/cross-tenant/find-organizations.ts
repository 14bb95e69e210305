import { type Page, toPage } from "@/lib/platform/operations/paging";
import { containing, flagInput } from "@/lib/platform/operations/query-input";
import type { Organization } from "@/lib/platform/prisma/client";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { type Usage, usageByMonth, usageOf } from "@/lib/usage/count-usage";
import { type Limits, limitsOf, ownLimitsOf } from "@/lib/usage/limits";
import { defineOperatorOperation } from "../define-operator-operation";
import { byId, matching, newestFirst, searchPageInput } from "../inputs";

export interface OrganizationName {
  id: string;
  name: string;
  slug: string;
}

export function nameOf({ id, name, slug }: OrganizationName): OrganizationName {
  return { id, name, slug };
}

export interface HostedOrganization extends OrganizationName {
  created_at: string;
  deleted_at: string | null;
  suspended: boolean;
  reason: string | null;
  limits: Limits;
  /** Those that differ from the instance's defaults because an operator set them. */
  own_limits: Partial<Limits>;
  usage: Usage;
}

export async function presentOrganization(organization: Organization): Promise<HostedOrganization> {
  return {
    ...nameOf(organization),
    created_at: organization.createdAt.toISOString(),
    deleted_at: organization.deletedAt?.toISOString() ?? null,
    suspended: organization.suspension !== null,
    reason: organization.suspension,
    limits: limitsOf(organization),
    own_limits: ownLimitsOf(organization),
    usage: await usageOf(crossTenantDatabase(), organization),
  };
}

export const listOrganizations = defineOperatorOperation({
  input: searchPageInput.extend({ suspended: flagInput.optional() }),
  async run(_, { search, suspended, ...page }): Promise<Page<HostedOrganization>> {
    const byMember = { memberships: { some: { user: { email: containing(search) } } } };
    const bySite = { sites: { some: { domain: containing(search) } } };
    const rows = await crossTenantDatabase().organization.findMany({
      where: {
        OR: search ? [...matching(search, ["name", "slug"]), byMember, bySite] : undefined,
        ...(suspended !== undefined && { suspension: suspended ? { not: null } : null }),
      },
      ...newestFirst(page),
    });
    const { data: shown, next_cursor } = toPage(
      rows,
      page.limit,
      ({ id }) => id,
      (row) => row,
    );
    // One at a time, because sign-in and the look-ups for events share these connections.
    const data: HostedOrganization[] = [];
    for (const organization of shown) data.push(await presentOrganization(organization));
    return { data, next_cursor };
  },
});

export const getOrganization = defineOperatorOperation({
  input: byId,
  async run(_, { id }) {
    const db = crossTenantDatabase();
    const organization = await db.organization.findUniqueOrThrow({
      where: { id },
      include: { memberships: { include: { user: true }, orderBy: { role: "asc" } } },
    });
    return {
      ...(await presentOrganization(organization)),
      members: organization.memberships.map(({ user, role }) => ({
        id: user.id,
        name: user.name,
        email: user.email,
        role,
        suspended: user.suspension !== null,
      })),
      months: await usageByMonth(db, id, 12),
    };
  },
});
