import { hashSecret, randomSecret } from "@/lib/platform/crypto/secrets";
import { DAY, fromNow } from "@/lib/platform/durations";
import { defineRateLimit } from "@/lib/platform/limits/rate-limit";
import { appUrl, sendMail } from "@/lib/platform/mail/send-mail";
import type { Caller } from "@/lib/platform/operations/caller";
import type { UnitOfWork } from "@/lib/platform/operations/unit-of-work";
import type { Invitation } from "@/lib/platform/prisma/client";
import { requireRoomToInvite } from "@/lib/usage/require-room";
import { invitationCreated } from "../audit-actions";
import {
  aboutInvitation,
  describeOfferedRole,
  type InvitationWithSite,
  type LinkedInvitation,
  presentInvitation,
  revokeInvitations,
} from "./invitation";

const LIFETIME = 7 * DAY;

/** Invitations put a stranger's words in any mailbox, so they are rationed. */
export const invitationsByUser = defineRateLimit("invitation-user", () => ({ attempts: 200, perSeconds: 86_400 }));

export function newLink(): { hash: string; url: string } {
  const secret = randomSecret();
  return { hash: hashSecret(secret), url: appUrl(`/invitations/${secret}`) };
}

type Invitee = Pick<InvitationWithSite, "email" | "role" | "site" | "guestRole">;
type Sending = Pick<Invitation, "inviterId" | "mailedHash" | "copiedHash" | "laterHashes" | "expiresAt">;

/** Queues the mail, and returns what the invitation's row must now hold along with a second link for copying. */
export async function sendInvitation(
  unit: UnitOfWork,
  { organizationId, userId }: Caller,
  invitee: Invitee,
): Promise<{ fields: Sending; url: string }> {
  const organization = await unit.db.organization.findUniqueOrThrow({ where: { id: organizationId } });
  const inviter = await unit.db.user.findUniqueOrThrow({ where: { id: userId } });
  const [mailed, copied] = [newLink(), newLink()];
  await sendMail(unit, {
    to: invitee.email,
    subject: `Join ${organization.name} on Gatehouse`,
    paragraphs: [
      `${inviter.name} (${inviter.email}) has invited you to ${organization.name}, with the role of ${describeOfferedRole(invitee)}.`,
    ],
    action: { label: "View invitation", url: mailed.url },
    footer: { text: "The invitation lasts 7 days. If you did not expect it, ignore this message." },
  });
  const fields = {
    inviterId: userId,
    mailedHash: mailed.hash,
    copiedHash: copied.hash,
    laterHashes: [],
    expiresAt: fromNow(LIFETIME),
  };
  return { fields, url: copied.url };
}

/** Call under the organization's lock. It replaces an earlier invitation of that address to the same thing. */
export async function invite(unit: UnitOfWork, caller: Caller, invitee: Invitee): Promise<LinkedInvitation> {
  const { email, role, site, guestRole } = invitee;
  const addressed = { organizationId: caller.organizationId, email, siteId: site?.id ?? null };
  await requireRoomToInvite(unit.db, caller.organizationId, email);
  await invitationsByUser.consume(caller.userId);
  await revokeInvitations(unit, addressed);
  const { fields, url } = await sendInvitation(unit, caller, invitee);
  const invitation = {
    ...(await unit.db.invitation.create({ data: { ...addressed, role, guestRole, ...fields } })),
    site,
  };
  unit.audit(invitationCreated, aboutInvitation(invitation));
  return { ...presentInvitation(invitation), url };
}

/** An address such as ada@intranet can sign up, so it can be invited, but it is more often a slip. */
export function warningsAbout(emails: string[]): string[] {
  return emails
    .filter((email) => !/@.*\./.test(email))
    .map((email) => `${email} has no dot in its domain. Check it: mail may not reach it.`);
}
