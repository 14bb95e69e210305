import type { Mail } from "@/lib/platform/mail/mail";
import { appUrl, sendMail } from "@/lib/platform/mail/send-mail";
import type { UnitOfWork } from "@/lib/platform/operations/unit-of-work";

/** Tells whoever asked for a job how it ended, unless they have left since. `page` is a path in the organization. */
export async function mailMember(
  unit: UnitOfWork,
  { organizationId, notifyEmail: email }: { organizationId: string; notifyEmail: string | null },
  { page, label, ...mail }: Pick<Mail, "subject" | "paragraphs"> & { page: string; label: string },
): Promise<void> {
  if (!email) return;
  const where = { organizationId, user: { email } };
  const member = await unit.db.membership.findFirst({ where, include: { organization: true } });
  if (!member) return;
  await sendMail(unit, { ...mail, to: email, action: { label, url: appUrl(`/${member.organization.slug}/${page}`) } });
}
