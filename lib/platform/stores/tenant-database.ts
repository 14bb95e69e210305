import { perProcess } from "../process/per-process";
import { openPool, openPrisma, type Transaction } from "./pools";

/** Whose rows exist in a transaction: one organization's, or one user's own. */
export type RowScope = { organizationId: string } | { userId: string };

const tenantPool = perProcess(
  "tenant pool",
  () => openPool("gatehouse_tenant"),
  (pool) => pool.end(),
);
const tenantClient = perProcess("tenant client", () => openPrisma(tenantPool()));

export function scopedTransaction<T>(
  scope: RowScope,
  work: (db: Transaction) => Promise<T>,
  role: "gatehouse_tenant" | "gatehouse_retention" = "gatehouse_tenant",
  limits?: { timeout: number },
): Promise<T> {
  const [setting, id] =
    "organizationId" in scope ? ["gatehouse.organization", scope.organizationId] : ["gatehouse.user", scope.userId];
  return tenantClient().$transaction(async (db) => {
    await db.$executeRaw`SELECT set_config('role', ${role}, true), set_config(${setting}, ${id}, true)`;
    return work(db);
  }, limits);
}
