import { mailOwners } from "@/lib/organizations/members/mail-owners";
import { INSTANCE_STREAM } from "@/lib/platform/audit-trail/append-entries";
import { runUnit, type UnitOfWork } from "@/lib/platform/operations/unit-of-work";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { takedownLifted, takenDown } from "../audit-actions";
import { UNNAMED_OPERATOR } from "../record-act";

export function labelOfHost(host: string): string {
  return `all links to ${host}`;
}

export function mailTakedown(unit: UnitOfWork, organizationId: string, what: string, reason: string): Promise<void> {
  return mailOwners(unit, organizationId, (name) => ({
    subject: `The operator has taken down ${what}`,
    paragraphs: [`This concerns ${name}. Visitors are told that the link was removed.`, `The reason: ${reason}`],
    page: "links",
    label: "Open your links",
  }));
}

interface HostNotice {
  tenantId: string;
  id: string;
  host: string;
  reason: string;
  isLifted: boolean;
}

export function tellOfHostTakedown({ tenantId, id, host, reason, isLifted }: HostNotice): Promise<void> {
  const target = { id, label: labelOfHost(host) };
  return crossTenantDatabase().$transaction(async (db) => {
    // An entry for an organization that was purged meanwhile would start a log that nothing removes.
    if ((await db.organization.count({ where: { id: tenantId } })) === 0) return;
    await runUnit(db, { organizationId: tenantId }, UNNAMED_OPERATOR, async ({ audit }) =>
      isLifted ? audit(takedownLifted, { target, metadata: {} }) : audit(takenDown, { target, metadata: { reason } }),
    );
    if (isLifted) return;
    await runUnit(db, { userId: INSTANCE_STREAM }, UNNAMED_OPERATOR, (unit) =>
      mailTakedown(unit, tenantId, target.label, reason),
    );
  });
}
