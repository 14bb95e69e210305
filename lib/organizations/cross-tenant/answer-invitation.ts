import { z } from "zod";
import { byUser } from "@/lib/accounts/account-unit";
import { emailConfirmed } from "@/lib/accounts/audit-actions";
import { insertUser } from "@/lib/accounts/cross-tenant/create-user";
import { startSession } from "@/lib/accounts/cross-tenant/sessions";
import { signUpSchema } from "@/lib/accounts/cross-tenant/sign-up";
import { hashNewPassword } from "@/lib/accounts/passwords";
import { addressKey, signUpsByAddress } from "@/lib/accounts/throttles";
import { refuseThrowaway } from "@/lib/accounts/throwaway-mail";
import { hashSecret } from "@/lib/platform/crypto/secrets";
import { AppError, type ErrorCode, isAppError, parseOrRefuse } from "@/lib/platform/errors";
import { ANONYMOUS_ACTOR, type Origin, type SignedInUser } from "@/lib/platform/operations/caller";
import { runUnit } from "@/lib/platform/operations/unit-of-work";
import type { Invitation, Prisma, User } from "@/lib/platform/prisma/client";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import type { Transaction } from "@/lib/platform/stores/pools";
import { invitationAccepted, invitationDeclined } from "../audit-actions";
import { aboutInvitation } from "../invitations/invitation";
import { lockOrganization } from "../members/authority";
import { addMember } from "../members/membership";
import { byToken, type DeadEnd, examineInvitation, type OpenInvitation } from "./received-invitations";

/** A link's secret, or the id from the list that a confirmed address is shown. */
export const invitationKeySchema = z.union([z.object({ token: z.string() }), z.object({ id: z.uuid() })]);
type InvitationKey = z.output<typeof invitationKeySchema>;

const REFUSALS: Record<DeadEnd, [ErrorCode, string]> = {
  invalid: ["not_found", "Invitation not found."],
  wrong_address: ["not_found", "This invitation is for another address."],
  expired: ["conflict", "This invitation has expired."],
  revoked: ["conflict", "This invitation has been withdrawn."],
  accepted: ["conflict", "This invitation has already been used."],
  declined: ["conflict", "This invitation was declined."],
};

function selectorOf(key: InvitationKey, user: SignedInUser | null): Prisma.InvitationWhereInput {
  if ("token" in key) return byToken(key.token);
  if (!user?.emailVerified || user.session.confinedTo) throw new AppError(...REFUSALS.invalid);
  return { id: key.id, email: user.email };
}

/** Examined under the organization's lock, so an answer cannot race a revocation or another answer. */
function settle<T>(
  key: InvitationKey,
  user: SignedInUser | null,
  status: "accepted" | "declined",
  work: (db: Transaction, invitation: OpenInvitation) => Promise<T>,
): Promise<T> {
  const where = selectorOf(key, user);
  return crossTenantDatabase().$transaction(async (db) => {
    const found = await db.invitation.findFirst({ where });
    if (found) await lockOrganization(db, found.organizationId);
    const received = await examineInvitation(db, where, user?.email);
    if (received.state !== "open") throw new AppError(...REFUSALS[received.state]);
    await db.invitation.update({ where: { id: received.invitation.id }, data: { status } });
    return work(db, received.invitation);
  });
}

function provesMailbox(key: InvitationKey, invitation: Invitation): boolean {
  return "token" in key && hashSecret(key.token) === invitation.mailedHash;
}

/** Call under the organization's lock. */
export function join(
  db: Transaction,
  invitation: OpenInvitation,
  user: Pick<User, "id" | "email">,
  origin: Origin,
): Promise<void> {
  const { organizationId, role, siteId, guestRole } = invitation;
  return runUnit(db, { organizationId }, byUser(user, origin), async ({ audit }) => {
    await addMember(db, { organizationId, userId: user.id, role });
    const guest = { organizationId, userId: user.id };
    const isGuest = (await db.membership.count({ where: { ...guest, role: "guest" } })) > 0;
    if (isGuest && siteId && guestRole) {
      await db.siteGuest.createMany({ data: { ...guest, siteId, role: guestRole }, skipDuplicates: true });
    }
    audit(invitationAccepted, aboutInvitation(invitation));
  });
}

export function acceptAs(user: SignedInUser, key: InvitationKey): Promise<{ slug: string }> {
  const account = { id: user.userId, email: user.email };
  return settle(key, user, "accepted", async (db, invitation) => {
    if (!user.emailVerified && provesMailbox(key, invitation)) {
      await runUnit(db, { userId: user.userId }, byUser(account, user.origin), async ({ audit }) => {
        await db.user.update({ where: account, data: { emailVerifiedAt: new Date() } });
        audit(emailConfirmed, { target: { id: user.userId, label: user.email }, metadata: {} });
      });
    }
    await join(db, invitation, account, user.origin);
    return { slug: invitation.organization.slug };
  });
}

/** Works with sign-up closed. The account takes the invited address, and commits together with its membership. */
export async function acceptBySigningUp(input: unknown, origin: Origin): Promise<{ session: string; slug: string }> {
  const schema = signUpSchema.omit({ email: true }).extend({ token: z.string() });
  const { token, name, password } = parseOrRefuse(schema, input);
  await signUpsByAddress.consume(addressKey(origin));
  const passwordHash = await hashNewPassword(password);
  const { user, slug } = await settle({ token }, null, "accepted", async (db, invitation) => {
    await refuseThrowaway(invitation.email);
    const emailVerified = provesMailbox({ token }, invitation);
    const fields = { email: invitation.email, name, passwordHash, emailVerified };
    const created = await insertUser(db, fields, origin).catch((error) => {
      throw isAppError(error, "conflict")
        ? new AppError("conflict", "This address already has an account. Sign in to accept.")
        : error;
    });
    await join(db, invitation, created, origin);
    return { user: created, slug: invitation.organization.slug };
  });
  return { session: await startSession(user, "sign-up", origin), slug };
}

/** The link alone is enough: nobody should need an account to say no. */
export async function declineInvitation(input: unknown, user: SignedInUser | null, origin: Origin): Promise<void> {
  const by = user ? byUser({ id: user.userId, email: user.email }, origin) : { actor: ANONYMOUS_ACTOR, origin };
  await settle(parseOrRefuse(invitationKeySchema, input), user, "declined", (db, invitation) =>
    runUnit(db, { organizationId: invitation.organizationId }, by, async ({ audit }) =>
      audit(invitationDeclined, aboutInvitation(invitation)),
    ),
  );
}
