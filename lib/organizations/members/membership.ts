import { z } from "zod";
import { askExtension } from "@/lib/platform/config/extension";
import { AppError, notFound } from "@/lib/platform/errors";
import { isAtLeast, type Role, roleCan } from "@/lib/platform/operations/permissions";
import type { UnitOfWork } from "@/lib/platform/operations/unit-of-work";
import type { Membership, User } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import { requireRoomToJoin } from "@/lib/usage/require-room";
import { revokeInvitations } from "../invitations/invitation";
import { roleOrGuestSchema } from "../organization-schema";
import { hasOwnerBesides } from "./authority";

export type Member = Membership & { user: User };

export const memberSchema = z.object({
  id: z.uuid().describe("The user's id."),
  name: z.string(),
  email: z.string(),
  role: roleOrGuestSchema,
  two_factor: z.boolean(),
  joined_at: z.iso.datetime(),
  last_active_at: z.iso.datetime().nullable(),
});

export type MemberView = z.output<typeof memberSchema>;

export function presentMember({ user, role, createdAt, lastActiveAt }: Member): MemberView {
  return {
    id: user.id,
    name: user.name,
    email: user.email,
    role,
    two_factor: user.hasSecondFactor,
    joined_at: createdAt.toISOString(),
    last_active_at: lastActiveAt?.toISOString() ?? null,
  };
}

export async function findMember(db: Transaction, organizationId: string, userId: string): Promise<Member> {
  const member = await db.membership.findFirst({ where: { organizationId, userId }, include: { user: true } });
  if (!member) throw notFound("Member");
  return member;
}

/** The only place where anyone becomes a member. Someone who already is one keeps their role, and a guest is promoted. */
export async function addMember(
  db: Transaction,
  member: Pick<Membership, "organizationId" | "userId" | "role">,
): Promise<void> {
  await requireRoomToJoin(db, member.organizationId, member.userId);
  await askExtension("beforeAddMember", {
    organization_id: member.organizationId,
    user_id: member.userId,
    role: member.role,
  });
  await db.membership.createMany({ data: member, skipDuplicates: true });
  if (member.role !== "guest") await promoteGuest(db, member);
}

async function promoteGuest(
  db: Transaction,
  member: Pick<Membership, "organizationId" | "userId" | "role">,
): Promise<void> {
  const { organizationId, userId, role } = member;
  const { count } = await db.membership.updateMany({
    where: { organizationId, userId, role: "guest" },
    data: { role },
  });
  if (count === 0) return;
  // Their reports would otherwise be deleted along with their access as a guest.
  await db.subscription.updateMany({ where: { guest: { organizationId, userId } }, data: { guestId: null } });
  await db.siteGuest.deleteMany({ where: { organizationId, userId } });
}

async function requireAnotherOwner(db: Transaction, { organizationId, userId, role }: Member): Promise<void> {
  if (role === "owner" && !(await hasOwnerBesides(db, organizationId, userId))) {
    throw new AppError("forbidden", "An organization needs an owner. Make someone else an owner first.");
  }
}

/** Call under the organization's lock. Invitations that the new role could not have made are revoked. */
export async function setRole(unit: UnitOfWork, member: Member, role: Role): Promise<void> {
  const { organizationId, userId } = member;
  if (role !== "owner") await requireAnotherOwner(unit.db, member);
  if (member.role === "guest") await addMember(unit.db, { organizationId, userId, role });
  await unit.db.membership.updateMany({ where: { organizationId, userId }, data: { role } });
  const beyondReach = roleOrGuestSchema.options.filter(
    (granted) => !roleCan(role, "members:write") || !isAtLeast(role, granted),
  );
  await revokeInvitations(unit, { organizationId, inviterId: userId, role: { in: beyondReach } });
}

/** Call under the organization's lock. Their API keys go by cascade, and invitations to and from them are revoked. */
export async function endMembership(unit: UnitOfWork, member: Member): Promise<void> {
  const { organizationId, userId, user } = member;
  await requireAnotherOwner(unit.db, member);
  await revokeInvitations(unit, { organizationId, OR: [{ inviterId: userId }, { email: user.email }] });
  if (member.role === "guest") await unit.db.subscription.deleteMany({ where: { organizationId, email: user.email } });
  await unit.db.membership.deleteMany({ where: { organizationId, userId } });
}
