import { appUrl, sendMail } from "@/lib/platform/mail/send-mail";
import type { UnitOfWork } from "@/lib/platform/operations/unit-of-work";
import type { Connection } from "@/lib/platform/prisma/client";
import { storableText } from "@/lib/platform/text/user-text";
import { connectorPaused } from "./audit-actions";

/** Pauses a connection and tells the owners, once. False if its credentials have been replaced since they were tried. */
export async function pauseConnection(
  unit: UnitOfWork,
  { id, connector, credentials }: Connection,
  label: string,
  reason: string,
): Promise<boolean> {
  const { db, audit } = unit;
  const pausedReason = storableText(reason.slice(0, 500));
  const { count } = await db.connection.updateMany({
    where: { id, credentials, pausedReason: null },
    data: { pausedReason },
  });
  if (count === 0) return (await db.connection.count({ where: { id, credentials } })) > 0;

  audit(connectorPaused, { target: { id }, outcome: "error", metadata: { connector } });
  for (const { user, organization } of await db.membership.findMany({
    where: { role: "owner" },
    include: { user: true, organization: true },
  })) {
    await sendMail(unit, {
      to: user.email,
      subject: `${label} needs new credentials`,
      paragraphs: [
        `${label} refused the credentials of ${organization.name}: ${pausedReason}`,
        "Conversions are kept, and are sent once you save new ones.",
      ],
      action: { label: "Open ad platforms", url: appUrl(`/${organization.slug}/settings/connectors`) },
    });
  }
  return true;
}
