import { hashSecret, randomSecret } from "@/lib/platform/crypto/secrets";
import { DAY, fromNow } from "@/lib/platform/durations";
import { defineRateLimit } from "@/lib/platform/limits/rate-limit";
import { appUrl, sendMail } from "@/lib/platform/mail/send-mail";
import type { Caller } from "@/lib/platform/operations/caller";
import type { UnitOfWork } from "@/lib/platform/operations/unit-of-work";
import type { Invitation } from "@/lib/platform/prisma/client";

const LIFETIME = 7 * DAY;

/** Invitations put a stranger's words in any mailbox, so they are rationed. */
export const invitationsByUser = defineRateLimit("invitation-user", () => ({ attempts: 200, perSeconds: 86_400 }));

export function newLink(): { hash: string; url: string } {
  const secret = randomSecret();
  return { hash: hashSecret(secret), url: appUrl(`/invitations/${secret}`) };
}

type Sending = Pick<Invitation, "inviterId" | "mailedHash" | "copiedHash" | "expiresAt">;

/** Queues the mail, and returns what the invitation's row must now hold along with a second link for copying. */
export async function sendInvitation(
  unit: UnitOfWork,
  { organizationId, userId }: Caller,
  { email, role }: Pick<Invitation, "email" | "role">,
): Promise<{ fields: Sending; url: string }> {
  const organization = await unit.db.organization.findUniqueOrThrow({ where: { id: organizationId } });
  const inviter = await unit.db.user.findUniqueOrThrow({ where: { id: userId } });
  const [mailed, copied] = [newLink(), newLink()];
  await sendMail(unit, {
    to: email,
    subject: `Join ${organization.name} on Gatehouse`,
    paragraphs: [
      `${inviter.name} (${inviter.email}) has invited you to ${organization.name}, with the role of ${role}.`,
    ],
    action: { label: "View invitation", url: mailed.url },
    footer: { text: "The invitation lasts 7 days. If you did not expect it, ignore this message." },
  });
  const fields = { inviterId: userId, mailedHash: mailed.hash, copiedHash: copied.hash, expiresAt: fromNow(LIFETIME) };
  return { fields, url: copied.url };
}
