import { byUser } from "@/lib/accounts/account-unit";
import { accountDeleted, deletionCancelled, deletionScheduled } from "@/lib/accounts/audit-actions";
import { endAccess, lockAccount } from "@/lib/accounts/credentials";
import { revokePersonalKeys } from "@/lib/accounts/cross-tenant/revoke-personal-keys";
import { securityNotice } from "@/lib/accounts/mails";
import { erasePerson } from "@/lib/audit/cross-tenant/erase-person";
import { fromNow } from "@/lib/platform/durations";
import { AppError } from "@/lib/platform/errors";
import { sendMail } from "@/lib/platform/mail/send-mail";
import { NO_ORIGIN, type SignedInUser, SYSTEM_ACTOR } from "@/lib/platform/operations/caller";
import { runUnit, type UnitOfWork } from "@/lib/platform/operations/unit-of-work";
import type { Organization, User } from "@/lib/platform/prisma/client";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import type { Transaction } from "@/lib/platform/stores/pools";
import { memberRemoved } from "../audit-actions";
import { revokeInvitations } from "../invitations/invitation";
import { hasOwnerBesides, lockOrganization } from "../members/authority";
import { DELETION_GRACE } from "../organization-schema";

const BY_SYSTEM = { actor: SYSTEM_ACTOR, origin: NO_ORIGIN };

/** Locks all of someone's organizations, in one order for everyone, and names those that have no other owner. */
async function lockAndFindSolelyOwned(db: Transaction, userId: string): Promise<string[]> {
  const where = { userId };
  for (const { organizationId } of await db.membership.findMany({ where, orderBy: { organizationId: "asc" } })) {
    await lockOrganization(db, organizationId);
  }
  const owned: Organization[] = await db.organization.findMany({
    where: { deletedAt: null, memberships: { some: { userId, role: "owner" } } },
  });
  const names: string[] = [];
  for (const { id, name } of owned) if (!(await hasOwnerBesides(db, id, userId))) names.push(name);
  return names;
}

function soleOwnerOf(names: string[]): string {
  const shown = names.length > 3 ? [...names.slice(0, 3), "others"] : names;
  return `You are the only owner of ${new Intl.ListFormat("en-GB").format(shown)}.`;
}

export async function scheduleAccountDeletion({ userId, email, origin }: SignedInUser): Promise<void> {
  const account = { id: userId, email };
  const by = byUser(account, origin);
  await crossTenantDatabase().$transaction((db) =>
    runUnit(db, { userId }, by, async (unit) => {
      const names = await lockAndFindSolelyOwned(db, userId);
      if (names.length > 0) {
        throw new AppError("forbidden", `${soleOwnerOf(names)} Transfer ownership or delete the organization first.`);
      }
      await db.user.update({ where: { id: userId }, data: { deleteAt: fromNow(DELETION_GRACE) } });
      await endAccess(db, userId);
      await revokePersonalKeys(db, account, by);
      await sendMail(unit, securityNotice(email, "Your account will be deleted in 14 days", "Sign in to keep it."));
      unit.audit(deletionScheduled, { metadata: {} });
    }),
  );
}

async function callOff(unit: UnitOfWork, { id, email }: User, names: string[]): Promise<void> {
  await unit.db.user.update({ where: { id }, data: { deleteAt: null } });
  await sendMail(unit, { to: email, subject: "Your account was not deleted", paragraphs: [soleOwnerOf(names)] });
  unit.audit(deletionCancelled, { metadata: {} });
}

async function remove({ db, audit }: UnitOfWork, { id, email }: User): Promise<void> {
  // First, because a failure after it is retried and a deleted row would never be found again.
  await erasePerson({ id, email });
  for (const { organizationId, role } of await db.membership.findMany({ where: { userId: id } })) {
    await runUnit(db, { organizationId }, BY_SYSTEM, async (unit) => {
      await revokeInvitations(unit, { organizationId, inviterId: id });
      unit.audit(memberRemoved, { target: { id }, metadata: { role } });
    });
  }
  await db.invitation.deleteMany({ where: { email } });
  await db.user.delete({ where: { id } });
  audit(accountDeleted, { metadata: {} });
}

/** Both the schedule and ownership are checked again, since either may have changed in two weeks. */
export async function deleteAccountIfDue(userId: string): Promise<void> {
  await crossTenantDatabase().$transaction((db) =>
    runUnit(db, { userId }, BY_SYSTEM, async (unit) => {
      const names = await lockAndFindSolelyOwned(db, userId);
      await lockAccount(db, userId);
      const user = await db.user.findUnique({ where: { id: userId, deleteAt: { lte: new Date() } } });
      if (user) await (names.length > 0 ? callOff(unit, user, names) : remove(unit, user));
    }),
  );
}
