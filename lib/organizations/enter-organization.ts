import { actorOf, type Caller, type SignedInUser } from "@/lib/platform/operations/caller";
import { scopedTransaction } from "@/lib/platform/stores/tenant-database";
import type { OrganizationView } from "./organization-schema";

export interface Entered {
  caller: Caller;
  organization: OrganizationView;
}

/** Reads the membership afresh for each request. To an outsider an organization does not exist. */
export function enterOrganization(user: SignedInUser, slug: string): Promise<Entered | null> {
  const { userId, session, origin } = user;
  return scopedTransaction({ userId }, async (db) => {
    const membership = await db.membership.findFirst({
      where: { organization: { slug, deletedAt: null } },
      include: { organization: true },
    });
    if (!membership) return null;
    const { organizationId, role, organization } = membership;
    if (session.lastOrganizationId !== organizationId) {
      await db.session.updateMany({ where: { id: session.id }, data: { lastOrganizationId: organizationId } });
    }
    return {
      caller: { organizationId, userId, role, actor: { ...actorOf(user), role }, origin, session },
      organization: { id: organizationId, name: organization.name, slug, role },
    };
  });
}
