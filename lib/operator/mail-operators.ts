import type { Mail } from "@/lib/platform/mail/mail";
import { appUrl, sendMail } from "@/lib/platform/mail/send-mail";
import type { UnitOfWork } from "@/lib/platform/operations/unit-of-work";

/** `page` is a path in the console. */
export async function mailOperators(
  unit: UnitOfWork,
  { page, ...mail }: Pick<Mail, "subject" | "paragraphs"> & { page: string },
): Promise<void> {
  const action = { label: "Open the console", url: appUrl(`/admin/${page}`) };
  for (const { email } of await unit.db.user.findMany({ where: { isOperator: true } })) {
    await sendMail(unit, { ...mail, to: email, action });
  }
}
