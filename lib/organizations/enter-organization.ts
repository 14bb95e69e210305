import { ago, MINUTE } from "@/lib/platform/durations";
import { AppError } from "@/lib/platform/errors";
import { actorOf, type Caller, type SignedInUser } from "@/lib/platform/operations/caller";
import type { Membership } from "@/lib/platform/prisma/client";
import { scopedTransaction } from "@/lib/platform/stores/tenant-database";
import type { OrganizationView } from "./organization-schema";
import { answersTo } from "./slugs";

const LAST_ACTIVE_PRECISION = 5 * MINUTE;

export interface Entered {
  caller: Caller;
  organization: OrganizationView;
}

export function refuseIfLeaving(user: SignedInUser): void {
  if (user.deleteAt) throw new AppError("forbidden", "Your account is scheduled for deletion. Cancel that first.");
}

async function noteVisit(
  { userId, session }: SignedInUser,
  { organizationId, lastActiveAt }: Membership,
): Promise<void> {
  const hasSwitched = session.lastOrganizationId !== organizationId;
  if (hasSwitched) {
    await scopedTransaction({ userId }, (db) =>
      db.session.updateMany({ where: { id: session.id }, data: { lastOrganizationId: organizationId } }),
    );
  }
  if (hasSwitched || !lastActiveAt || lastActiveAt < ago(LAST_ACTIVE_PRECISION)) {
    await scopedTransaction({ organizationId }, (db) =>
      db.membership.updateMany({ where: { userId }, data: { lastActiveAt: new Date() } }),
    );
  }
}

/**
 * Reads the membership afresh for each request, by the present slug or a former one. To an outsider an organization
 * does not exist. A member who must first see to their own account is refused as forbidden.
 */
export async function enterOrganization(user: SignedInUser, slug: string): Promise<Entered | null> {
  const { userId, session, origin } = user;
  const membership = await scopedTransaction({ userId }, (db) =>
    db.membership.findFirst({
      where: { organization: { ...answersTo(slug), deletedAt: null } },
      include: { organization: true },
    }),
  );
  if (!membership) return null;
  const { organizationId, role, organization } = membership;
  refuseIfLeaving(user);
  if (organization.requiresSecondFactor && !user.hasSecondFactor) {
    throw new AppError("forbidden", "This organization requires two-factor authentication. Set it up in your account.");
  }
  await noteVisit(user, membership);
  return {
    caller: { organizationId, userId, role, actor: { ...actorOf(user), role }, origin, session },
    organization: { id: organizationId, name: organization.name, slug: organization.slug, role },
  };
}
