import { z } from "zod";
import { isAddressTaken } from "@/lib/accounts/cross-tenant/is-address-taken";
import { hashSecret } from "@/lib/platform/crypto/secrets";
import type { SignedInUser } from "@/lib/platform/operations/caller";
import { isAtLeast, roleCan } from "@/lib/platform/operations/permissions";
import type { Organization, Prisma } from "@/lib/platform/prisma/client";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import type { Transaction } from "@/lib/platform/stores/pools";
import { describeOfferedRole, type InvitationWithSite } from "../invitations/invitation";

export const offerSchema = z.object({
  id: z.uuid(),
  email: z.string(),
  role: z.string(),
  organization: z.string(),
  inviter: z.string(),
});

export type Offer = z.output<typeof offerSchema>;
export type DeadEnd = "invalid" | "wrong_address" | "expired" | "revoked" | "accepted" | "declined";
export type OpenInvitation = InvitationWithSite & { organization: Organization };
export type Received = { state: DeadEnd } | { state: "open"; invitation: OpenInvitation; offer: Offer };

export function byToken(token: string): Prisma.InvitationWhereInput {
  const hash = hashSecret(token);
  return { OR: [{ mailedHash: hash }, { copiedHash: hash }, { laterHashes: { has: hash } }] };
}

/** An invitation stands only while its organization does, and while its inviter could still make it. */
export async function examineInvitation(
  db: Transaction,
  where: Prisma.InvitationWhereInput,
  viewerEmail?: string,
): Promise<Received> {
  const invitation = await db.invitation.findFirst({ where, include: { organization: true, site: true } });
  if (!invitation) return { state: "invalid" };
  const { id, email, role, status, organizationId, organization } = invitation;
  if (viewerEmail !== undefined && viewerEmail !== email) return { state: "wrong_address" };
  if (status !== "pending") return { state: status };
  if (invitation.expiresAt <= new Date()) return { state: "expired" };
  const inviter = await db.membership.findFirst({
    where: { organizationId, userId: invitation.inviterId, user: { deleteAt: null } },
    include: { user: true },
  });
  if (organization.deletedAt || !inviter || !roleCan(inviter.role, "members:write") || !isAtLeast(inviter.role, role)) {
    return { state: "revoked" };
  }
  const offer = {
    id,
    email,
    role: describeOfferedRole(invitation),
    organization: organization.name,
    inviter: inviter.user.name,
  };
  return { state: "open", invitation, offer };
}

/** What an invitation's page shows. Someone signed in under another address learns nothing about it. */
export async function previewInvitation(
  token: string,
  viewer: SignedInUser | null,
): Promise<{ state: DeadEnd } | { state: "open"; offer: Offer; hasAccount: boolean }> {
  const received = await examineInvitation(crossTenantDatabase(), byToken(token), viewer?.email);
  if (received.state !== "open") return received;
  return { state: "open", offer: received.offer, hasAccount: await isAddressTaken(received.offer.email) };
}

/** Anyone can register an address that they do not own, so only a confirmed one is shown what was sent to it. */
export async function offersTo({ email, emailVerified, session }: SignedInUser): Promise<Offer[]> {
  if (!emailVerified || session.confinedTo) return [];
  const db = crossTenantDatabase();
  const pending = await db.invitation.findMany({
    where: { email, status: "pending", expiresAt: { gt: new Date() } },
    orderBy: { id: "desc" },
    take: 20,
  });
  const examined = await Promise.all(pending.map(({ id }) => examineInvitation(db, { id })));
  return examined.flatMap((received) => (received.state === "open" ? received.offer : []));
}
