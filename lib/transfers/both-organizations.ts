import { lockOrganization } from "@/lib/organizations/members/authority";
import type { AuditAction } from "@/lib/platform/audit-trail/define-audit-action";
import { type Caller, NO_ORIGIN } from "@/lib/platform/operations/caller";
import { type Attribution, runUnit, type UnitOfWork } from "@/lib/platform/operations/unit-of-work";
import type { Transaction } from "@/lib/platform/stores/pools";
import { siteTarget } from "@/lib/sites/find-site";
import type { TransferFacts } from "./audit-actions";
import type { Transfer } from "./cross-tenant/find-transfers";

/** In the order of their ids, so that two transfers in opposite directions never wait for each other. */
export async function lockBoth(db: Transaction, organizationIds: [string, string]): Promise<void> {
  for (const id of organizationIds.toSorted()) await lockOrganization(db, id);
}

/** The other organization learns who acted, but not their role, address or browser. */
function attributionIn(organizationId: string, caller: Caller): Attribution {
  if (organizationId === caller.organizationId) return caller;
  return { actor: { ...caller.actor, role: undefined }, origin: NO_ORIGIN };
}

/** Writes an entry to both audit logs. `inSender` runs with it, as a unit of work of the organization that offered. */
export async function recordInBoth(
  db: Transaction,
  { site, from, to }: Transfer,
  {
    caller,
    action,
    inSender,
  }: { caller: Caller; action: AuditAction<TransferFacts>; inSender?(unit: UnitOfWork): Promise<void> },
): Promise<void> {
  for (const organizationId of [from.id, to.id].sort()) {
    await runUnit(db, { organizationId }, attributionIn(organizationId, caller), async (unit) => {
      if (organizationId === from.id) await inSender?.(unit);
      unit.audit(action, { target: siteTarget(site), metadata: { domain: site.domain, from: from.slug, to: to.slug } });
    });
  }
}
