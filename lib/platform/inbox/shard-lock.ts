import { DAY, MINUTE } from "../durations";
import { perProcess } from "../process/per-process";
import { crossTenantDatabase } from "../stores/cross-tenant-database";
import type { Transaction } from "../stores/pools";

/** Runs work in a transaction that locks the shard, or returns null at once if it is locked already. */
export function ifShardIsFree<T>(shard: number, work: (db: Transaction) => Promise<T>): Promise<T | null> {
  return crossTenantDatabase().$transaction(
    async (db) => {
      const [{ locked }] = await db.$queryRaw<[{ locked: boolean }]>`
        SELECT pg_try_advisory_xact_lock(hashtext('inbox shard'), ${shard}) AS locked`;
      return locked ? work(db) : null;
    },
    { timeout: 15 * MINUTE },
  );
}

/** Callers queue for a shard in this process, so that only the first of them uses a connection while it waits. */
const lastInQueue = perProcess("shard waiters", () => new Map<number, Promise<unknown>>());

/** Waits for the shard instead, for as long as the pool's lock timeout allows. */
export function withShard<T>(shard: number, work: (db: Transaction) => Promise<T>): Promise<T> {
  const lockAndWork = (): Promise<T> =>
    crossTenantDatabase().$transaction(
      async (db) => {
        await db.$executeRaw`SELECT pg_advisory_xact_lock(hashtext('inbox shard'), ${shard})`;
        return work(db);
      },
      // A timeout would unlock the shard in the middle of the work, and a cluster's backup keeps it for long.
      { timeout: DAY },
    );
  const turn = (lastInQueue().get(shard) ?? Promise.resolve()).then(lockAndWork, lockAndWork);
  lastInQueue().set(shard, turn);
  return turn;
}
