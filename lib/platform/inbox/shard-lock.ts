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

/** The last in line for each shard. Only the first holds a connection, so waiting cannot starve the inbox of them. */
const lines = perProcess("shard waiters", () => new Map<number, Promise<unknown>>());

/** Waits for the shard instead. */
export function withShard<T>(shard: number, work: (db: Transaction) => Promise<T>): Promise<T> {
  const hold = (): Promise<T> =>
    crossTenantDatabase().$transaction(
      async (db) => {
        await db.$executeRaw`SELECT pg_advisory_xact_lock(hashtext('inbox shard'), ${shard})`;
        return work(db);
      },
      // A timeout would let go of the shard in the middle of the work, and a backup may hold it for long.
      { timeout: DAY },
    );
  const turn = (lines().get(shard) ?? Promise.resolve()).then(hold, hold);
  lines().set(shard, turn);
  return turn;
}
