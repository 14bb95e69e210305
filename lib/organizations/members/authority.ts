import { AppError, notFound } from "@/lib/platform/errors";
import { requireSudo } from "@/lib/platform/operations/authorize";
import type { Caller } from "@/lib/platform/operations/caller";
import { isAtLeast, type Permission, type RoleOrGuest, roleCan } from "@/lib/platform/operations/permissions";
import type { Transaction } from "@/lib/platform/stores/pools";

/** Every change of membership takes this lock first, so that they happen one at a time. */
export async function lockOrganization(db: Transaction, organizationId: string): Promise<void> {
  await db.$executeRaw`SELECT FROM "Organization" WHERE id = ${organizationId}::uuid FOR NO KEY UPDATE`;
}

/** Takes the lock and returns the caller's role as of now, since a request that ran meanwhile may have changed it. */
export async function lockAs(
  db: Transaction,
  { organizationId, userId }: Caller,
  permission: Permission,
): Promise<RoleOrGuest> {
  await lockOrganization(db, organizationId);
  const own = await db.membership.findFirst({ where: { organizationId, userId, organization: { deletedAt: null } } });
  if (!own) throw notFound("Organization");
  if (!roleCan(own.role, permission)) throw new AppError("forbidden", `Your role (${own.role}) does not allow this.`);
  return own.role;
}

/** Nobody grants, edits or removes a role above their own. */
export function requireRoleNotAboveOwn(own: RoleOrGuest, other: RoleOrGuest): void {
  if (!isAtLeast(own, other)) throw new AppError("forbidden", `Your role (${own}) is below ${other}.`);
}

/** Making or unmaking an owner also needs a person who has just confirmed who they are. */
export function requireAuthorityOver(caller: Caller, own: RoleOrGuest, other: RoleOrGuest): void {
  requireRoleNotAboveOwn(own, other);
  if (other !== "owner") return;
  if (!caller.session) throw new AppError("forbidden", "Changing who is an owner needs a signed-in person.");
  requireSudo(caller.session);
}

/** An owner whose account is about to be deleted does not count. */
export async function hasOwnerBesides(db: Transaction, organizationId: string, userId: string): Promise<boolean> {
  const where = { organizationId, role: "owner", userId: { not: userId }, user: { deleteAt: null } } as const;
  return (await db.membership.count({ where })) > 0;
}
