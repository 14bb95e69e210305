import { NO_ORIGIN, SYSTEM_ACTOR } from "@/lib/platform/operations/caller";
import { runUnit, type UnitOfWork } from "@/lib/platform/operations/unit-of-work";
import { JOB_DEADLINES, scopedTransaction } from "@/lib/platform/stores/tenant-database";

/** A transaction under the one role that may remove or erase entries, confined to one stream and taking turns on it. */
export function asRetention<T>(streamId: string, work: (unit: UnitOfWork) => Promise<T>): Promise<T> {
  const scope = { organizationId: streamId };
  return scopedTransaction(
    scope,
    async (db) => {
      await db.$executeRaw`SELECT pg_advisory_xact_lock(hashtext('audit retention'), hashtext(${streamId}))`;
      return runUnit(db, scope, { actor: SYSTEM_ACTOR, origin: NO_ORIGIN }, work);
    },
    "gatehouse_retention",
    JOB_DEADLINES,
  );
}
