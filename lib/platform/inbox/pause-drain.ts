import { setTimeout as sleep } from "node:timers/promises";
import { MINUTE, SECOND } from "../durations";
import { AppError } from "../errors";
import { fairSlots } from "../limits/fair-slots";
import { log } from "../monitoring/log";
import { Prisma } from "../prisma/client";
import { perProcess } from "../process/per-process";
import { watchClickHouse } from "../stores/clickhouse";
import { crossTenantDatabase } from "../stores/cross-tenant-database";
import type { Transaction } from "../stores/pools";
import type { OwnedRow } from "../stores/tenant-clickhouse";
import { withShard } from "./shard-lock";
import { REWRITE_SHARD, STAGING_SHARDS, shardOf } from "./shards";
import { deliverStaged, stageRows } from "./staged-inserts";
import type { RowsByTable } from "./topic";

/** The first key of the advisory lock that pauses one site. A lock, unlike a row, ends with a process that dies. */
const PAUSE_LOCK = 1_400_001;

/** A condition on InboxEntry. */
export const IS_OWNER_PAUSED: Prisma.Sql = Prisma.raw(`hashtext("ownerId"::text)::oid IN (
  SELECT objid FROM pg_locks WHERE locktype = 'advisory' AND classid = ${PAUSE_LOCK} AND objsubid = 2 AND granted)`);

/** Each keeps a connection open while it works. */
const rewriteSlots = perProcess("rewrite slots", () =>
  fairSlots({
    name: "backfills and erasures",
    total: 4,
    perTenant: 2,
    reserved: 1,
    maxWaitingPerTenant: 32,
    maxWaitMs: 2 * MINUTE,
  }),
);

/** Returns once every batch that these shards had begun is in ClickHouse. */
export async function flushShards(shards: number[] = STAGING_SHARDS): Promise<void> {
  for (const shard of shards) {
    // Halves of a refused batch must commit before they are sent, hence a new transaction each time round.
    while (!(await watchClickHouse(withShard(shard, (db) => deliverStaged(db, shard)))));
  }
}

async function whileShardIsEmpty<T>(shard: number, work: () => Promise<T>): Promise<T> {
  for (;;) {
    const done = await withShard(shard, async (db) => {
      if ((await db.stagedInsert.count({ where: { shard, setAsideAt: null } })) === 0) return { result: await work() };
      // This must commit before the work starts, or a snapshot would find the same rows in both stores.
      await deliverStaged(db, shard);
    });
    if (done) return done.result;
  }
}

/**
 * Changes a site's stored rows while its own events wait in the inbox. Other sites' events go on. The rows that
 * `work` stages commit together with what it writes to `db`, and are in ClickHouse when this returns.
 */
export async function rewriteSite(
  site: OwnedRow,
  work: (db: Transaction, stage: (rows: RowsByTable) => Promise<void>) => Promise<void>,
): Promise<void> {
  async function pauseAndWork(db: Transaction): Promise<void> {
    await db.$executeRaw`SELECT pg_advisory_xact_lock(${PAUSE_LOCK}::int, hashtext(${site.id}))`;
    await flushShards([shardOf(site.id), REWRITE_SHARD]);
    await work(db, (rows) => stageRows(db, REWRITE_SHARD, rows));
  }
  const rewrite = (): Promise<void> => crossTenantDatabase().$transaction(pauseAndWork, { timeout: 10 * MINUTE });
  await watchClickHouse(rewriteSlots()(site.organizationId, rewrite));
  // The change has committed. If ClickHouse is away now, the worker delivers it later.
  await flushShards([REWRITE_SHARD]).catch((error) => log().warn({ err: error }, "rewritten rows are still waiting"));
}

/** Runs work while nothing is on its way to ClickHouse. It holds up every tenant, so it must be brief. */
export function whileAllDrainsArePaused<T>(work: () => Promise<T>, shards: number[] = STAGING_SHARDS): Promise<T> {
  const [first, ...others] = shards;
  return first === undefined ? work() : whileShardIsEmpty(first, () => whileAllDrainsArePaused(work, others));
}

/** Returns once what these owners now have waiting in a topic has left the inbox. */
export async function waitUntilDrained(topic: string, ownerIds: string[]): Promise<void> {
  const { inboxEntry } = crossTenantDatabase();
  const theirs = { topic, ownerId: { in: ownerIds }, shard: { in: STAGING_SHARDS } };
  const newest = await inboxEntry.findFirst({ where: theirs, orderBy: { id: "desc" }, select: { id: true } });
  const deadline = Date.now() + 30 * SECOND;
  while (
    newest &&
    (await inboxEntry.findFirst({ where: { ...theirs, id: { lte: newest.id } }, select: { id: true } }))
  ) {
    if (Date.now() > deadline) throw new AppError("unavailable", "Earlier events are still waiting to be stored.");
    await sleep(200);
  }
  await flushShards([...new Set(ownerIds.map((id) => shardOf(id)))]);
}
