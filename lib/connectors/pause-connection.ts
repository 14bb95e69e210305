import { mailOwners } from "@/lib/organizations/members/mail-owners";
import type { UnitOfWork } from "@/lib/platform/operations/unit-of-work";
import type { Connection } from "@/lib/platform/prisma/client";
import { storableText } from "@/lib/platform/text/user-text";
import { connectorPaused } from "./audit-actions";

/** Pauses a connection and tells the owners, once. False if its credentials have been replaced since they were tried. */
export async function pauseConnection(
  unit: UnitOfWork,
  { id, organizationId, connector, credentials }: Connection,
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
  await mailOwners(unit, organizationId, (organization) => ({
    subject: `${label} needs new credentials`,
    paragraphs: [
      `${label} refused the credentials of ${organization}: ${pausedReason}`,
      "Conversions are kept, and are sent once you save new ones.",
    ],
    label: "Open ad platforms",
    page: "settings/connectors",
  }));
  return true;
}
