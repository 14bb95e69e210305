import { MINUTE, SECOND } from "../durations";
import { fairSlots } from "../limits/fair-slots";
import { latencies } from "../monitoring/latency";
import { perProcess } from "../process/per-process";
import { openPool, openPrisma, type Transaction } from "./pools";

/** Whose rows exist in a transaction: one organization's, or one user's own. */
export type RowScope = { organizationId: string } | { userId: string };

export interface Deadlines {
  /** For the whole transaction, and so for each statement. */
  timeout: number;
  lockTimeout: number;
}

/** Someone is waiting for the answer. */
export const REQUEST_DEADLINES: Deadlines = { timeout: 30 * SECOND, lockTimeout: 4 * SECOND };
export const JOB_DEADLINES: Deadlines = { timeout: 5 * MINUTE, lockTimeout: MINUTE };

const POOL_SIZE = 14;

const tenantPool = perProcess(
  "tenant pool",
  () => openPool("gatehouse_tenant", POOL_SIZE),
  (pool) => pool.end(),
);
const tenantClient = perProcess("tenant client", () => openPrisma(tenantPool()));

const connectionSlots = perProcess("connection slots", () =>
  fairSlots({
    name: "requests",
    total: POOL_SIZE,
    perTenant: 4,
    reserved: 5,
    maxWaitingPerTenant: 1000,
    maxWaitMs: 15 * SECOND,
  }),
);

export function scopedTransaction<T>(
  scope: RowScope,
  work: (db: Transaction) => Promise<T>,
  role: "gatehouse_tenant" | "gatehouse_retention" = "gatehouse_tenant",
  { timeout, lockTimeout }: Deadlines = REQUEST_DEADLINES,
): Promise<T> {
  const setting = "organizationId" in scope ? "gatehouse.organization" : "gatehouse.user";
  const id = "organizationId" in scope ? scope.organizationId : scope.userId;

  async function enterScopeAndWork(db: Transaction): Promise<T> {
    await db.$executeRaw`SELECT set_config('role', ${role}, true), set_config(${setting}, ${id}, true),
      set_config('lock_timeout', ${String(lockTimeout)}, true), set_config('statement_timeout', ${String(timeout)}, true)`;
    return work(db);
  }

  return connectionSlots()(id, () => {
    const stopTimer = latencies().query.startTimer({ store: "postgres" });
    return tenantClient()
      .$transaction(enterScopeAndWork, { timeout })
      .finally(() => stopTimer());
  });
}
