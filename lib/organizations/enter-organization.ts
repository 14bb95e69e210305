import { SSO_LIFETIME } from "@/lib/accounts/cross-tenant/sessions";
import { ago, MINUTE } from "@/lib/platform/durations";
import { AppError } from "@/lib/platform/errors";
import { actorOf, type Caller, type SignedInUser } from "@/lib/platform/operations/caller";
import { describeSuspension } from "@/lib/platform/operations/suspension";
import type { Membership } from "@/lib/platform/prisma/client";
import { scopedTransaction } from "@/lib/platform/stores/tenant-database";
import type { OrganizationView } from "./organization-schema";
import { recordEntrance } from "./record-entrance";
import { answersTo } from "./slugs";

const LAST_ACTIVE_PRECISION = 5 * MINUTE;

export interface Entered {
  caller: Caller;
  organization: OrganizationView;
}

/** Why a member is kept out for now. It is the `cause` of the refusal. */
export const NEEDS_SSO = "needs single sign-on";

export function isConfinedElsewhere({ session }: SignedInUser, organizationId: string): boolean {
  return session.confinedTo !== null && session.confinedTo !== organizationId;
}

/** Owners are exempt, so that a broken issuer cannot lock them out. Guests have no account at the issuer. */
function needsSso({ session }: SignedInUser, { role, organizationId }: Membership): boolean {
  if (role === "owner" || role === "guest") return false;
  return (session.ssoSignIns[organizationId] ?? 0) < Date.now() - SSO_LIFETIME;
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

function sitesOfGuest({ organizationId, userId }: Membership): Promise<Caller["guestOf"]> {
  return scopedTransaction({ organizationId }, (db) =>
    db.siteGuest.findMany({ where: { userId }, select: { siteId: true, role: true } }),
  );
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
  if (!membership || isConfinedElsewhere(user, membership.organizationId)) return null;
  const { organizationId, role, organization } = membership;
  refuseIfLeaving(user);
  if (organization.requiresSso && needsSso(user, membership)) {
    throw new AppError("forbidden", "This organization requires single sign-on. Reload the page to use it.", {
      cause: NEEDS_SSO,
    });
  }
  if (organization.requiresSecondFactor && !user.hasSecondFactor) {
    throw new AppError("forbidden", "This organization requires two-factor authentication. Set it up in your account.");
  }
  await noteVisit(user, membership);
  const guestOf = role === "guest" ? await sitesOfGuest(membership) : undefined;
  const actor = { ...actorOf(user), role };
  const suspension = describeSuspension(user, organization);
  const caller = { organizationId, userId, role, guestOf, actor, origin, session, suspension };
  await recordEntrance(user, caller);
  return {
    caller,
    organization: { id: organizationId, name: organization.name, slug: organization.slug, role },
  };
}
