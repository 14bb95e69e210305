import type { Mail } from "@/lib/platform/mail/mail";
import { appUrl, sendMail } from "@/lib/platform/mail/send-mail";
import type { UnitOfWork } from "@/lib/platform/operations/unit-of-work";

/** `page` is a path in the organization, and `label` the text of the button that opens it. */
type Notice = Pick<Mail, "subject" | "paragraphs"> & { page: string; label: string };

export async function mailOwners(
  unit: UnitOfWork,
  organizationId: string,
  compose: (organizationName: string) => Notice,
): Promise<void> {
  const owners = await unit.db.membership.findMany({
    where: { organizationId, role: "owner" },
    include: { user: true, organization: true },
  });
  for (const { user, organization } of owners) {
    const { page, label, ...mail } = compose(organization.name);
    await sendMail(unit, { ...mail, to: user.email, action: { label, url: appUrl(`/${organization.slug}/${page}`) } });
  }
}
