import { INSTANCE_STREAM } from "@/lib/platform/audit-trail/append-entries";
import type { AuditAction, AuditDetails } from "@/lib/platform/audit-trail/define-audit-action";
import { ANONYMOUS_ACTOR, NO_ORIGIN } from "@/lib/platform/operations/caller";
import { type Attribution, runUnit, type UnitOfWork } from "@/lib/platform/operations/unit-of-work";
import type { Transaction } from "@/lib/platform/stores/pools";

export const CLAIMS_PAGE = { page: "settings/claims", label: "See domain claims" };

interface Telling<Metadata> {
  claimantId: string;
  holderId?: string;
  by: Attribution;
  action: AuditAction<Metadata>;
  details: AuditDetails<Metadata>;
  /** Runs outside both organizations, so that a suspension does not hold the notice back. */
  mail(unit: UnitOfWork): Promise<void>;
}

/** The holder is not told who claims, and neither party learns an operator's name or address. */
function attributionIn(organizationId: string, claimantId: string, by: Attribution): Attribution {
  const { type } = by.actor;
  if (type === "system" || type === "operator") return { actor: { type, id: null, label: null }, origin: NO_ORIGIN };
  return organizationId === claimantId ? by : { actor: ANONYMOUS_ACTOR, origin: NO_ORIGIN };
}

/** Writes one entry to the logs of both organizations and of the instance. */
export async function tellParties<Metadata>(db: Transaction, telling: Telling<Metadata>): Promise<void> {
  const { claimantId, holderId = claimantId, by, action, details, mail } = telling;
  for (const organizationId of new Set([claimantId, holderId].sort())) {
    await runUnit(db, { organizationId }, attributionIn(organizationId, claimantId, by), async ({ audit }) =>
      audit(action, details),
    );
  }
  const actor = by.actor.type === "operator" ? by : attributionIn(INSTANCE_STREAM, claimantId, by);
  await runUnit(db, { userId: INSTANCE_STREAM }, actor, async (unit) => {
    await mail(unit);
    unit.audit(action, details);
  });
}
