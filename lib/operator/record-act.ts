import { INSTANCE_STREAM } from "@/lib/platform/audit-trail/append-entries";
import type { AuditAction, AuditDetails } from "@/lib/platform/audit-trail/define-audit-action";
import { NO_ORIGIN } from "@/lib/platform/operations/caller";
import { type Attribution, runUnit, type UnitOfWork } from "@/lib/platform/operations/unit-of-work";
import type { Transaction } from "@/lib/platform/stores/pools";
import type { RowScope } from "@/lib/platform/stores/tenant-database";

/** How a tenant's log shows an operator: without name or address. */
export const UNNAMED_OPERATOR: Attribution = { actor: { type: "operator", id: null, label: null }, origin: NO_ORIGIN };

interface Act<Metadata> extends AuditDetails<Metadata> {
  /** The organizations and accounts whose own logs get the entry too. */
  concerns?: RowScope[];
  /** Mail from here belongs to the instance, so that a suspension does not hold it back. */
  notify?(unit: UnitOfWork): Promise<void>;
}

/** Call last in the transaction: it locks the tenants' logs, and then the instance's. */
export async function recordAct<Metadata>(
  db: Transaction,
  by: Attribution,
  action: AuditAction<Metadata>,
  { concerns = [], notify, ...details }: Act<Metadata>,
): Promise<void> {
  const shownAs = by.actor.type === "operator" ? UNNAMED_OPERATOR : by;
  for (const scope of concerns) await runUnit(db, scope, shownAs, async ({ audit }) => audit(action, details));
  await runUnit(db, { userId: INSTANCE_STREAM }, by, async (unit) => {
    await notify?.(unit);
    unit.audit(action, details);
  });
}
