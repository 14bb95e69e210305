import type { InboxEntry } from "../prisma/client";
import { crossTenantPool } from "../stores/cross-tenant-database";
import type { Transaction } from "../stores/pools";
import { buildBatch, type OwnedItem } from "./build-batch";
import { ifShardIsFree, withShard } from "./shard-lock";
import { deliverStaged } from "./staged-inserts";
import { SET_ASIDE_SHARD, SHARD_COUNT, shardOf, type Topic } from "./topic";

const BATCH_ITEMS = 20_000;

type TakenEntry = Pick<InboxEntry, "topic" | "ownerId" | "items">;

function takeOldestEntries(db: Transaction, shard: number, topics: readonly Topic[]): Promise<TakenEntry[]> {
  return db.$queryRaw`
    WITH oldest AS (
      SELECT id, sum("itemCount") OVER (ORDER BY id) - "itemCount" AS before FROM "InboxEntry"
      WHERE shard = ${shard} AND lane = ANY(${topics.map(({ name }) => name)}) ORDER BY id LIMIT ${BATCH_ITEMS}
    ), taken AS (
      DELETE FROM "InboxEntry" WHERE id IN (SELECT id FROM oldest WHERE before < ${BATCH_ITEMS}) RETURNING *
    )
    SELECT lane AS topic, "ownerId", items FROM taken ORDER BY id`;
}

function itemsIn(entries: TakenEntry[]): OwnedItem[] {
  return entries.flatMap(({ ownerId, items }) =>
    (JSON.parse(items) as unknown[]).map((item): OwnedItem => [ownerId, item]),
  );
}

/** Turns a shard's oldest entries into staged rows, and returns how many items that was. */
async function stageBatch(db: Transaction, shard: number, topics: readonly Topic[]): Promise<number> {
  // While ClickHouse is down, items wait in the inbox, where they can be counted for each owner.
  if ((await db.stagedInsert.count({ where: { shard, setAsideAt: null } })) > 0) return 0;
  const entries = await takeOldestEntries(db, shard, topics);
  let count = 0;
  for (const topic of topics) {
    const items = itemsIn(entries.filter((entry) => entry.topic === topic.name));
    count += items.length;
    await buildBatch(db, shard, topic, items);
  }
  return count;
}

async function shardsWithWork(): Promise<number[]> {
  const { rows } = await crossTenantPool().query<{ shard: number }>({
    name: "shards with work",
    text: `SELECT shard FROM "InboxEntry" WHERE shard <> ${SET_ASIDE_SHARD} UNION SELECT shard FROM "StagedInsert" WHERE "setAsideAt" IS NULL`,
  });
  return rows.map(({ shard }) => shard);
}

async function drainShard(shard: number, topics: readonly Topic[]): Promise<boolean> {
  const staged = await ifShardIsFree(shard, (db) => stageBatch(db, shard, topics));
  const delivered = await ifShardIsFree(shard, (db) => deliverStaged(db, shard));
  return (staged ?? 0) >= BATCH_ITEMS || delivered === false;
}

/** Moves one batch of each shard into ClickHouse, and says whether a backlog remains. One shard's failure stops no other. */
export async function drainInbox(topics: readonly Topic[]): Promise<boolean> {
  const outcomes = await Promise.allSettled((await shardsWithWork()).map((shard) => drainShard(shard, topics)));
  const failure = outcomes.find((outcome) => outcome.status === "rejected");
  if (failure) throw failure.reason;
  return outcomes.some((outcome) => outcome.status === "fulfilled" && outcome.value);
}

async function whileShardIsPaused<T>(shard: number, work: (db: Transaction) => Promise<T>): Promise<T> {
  for (;;) {
    // Halves of a refused batch must commit before they are sent, hence a new transaction each time round.
    const done = await withShard(shard, async (db) =>
      (await deliverStaged(db, shard)) ? { result: await work(db) } : null,
    );
    if (done) return done.result;
  }
}

/** Runs work while none of an owner's rows are on their way to ClickHouse, as deleting or rewriting them requires. */
export function whileDrainIsPaused<T>(ownerId: string, work: (db: Transaction) => Promise<T>): Promise<T> {
  return whileShardIsPaused(shardOf(ownerId), work);
}

export function whileAllDrainsArePaused<T>(work: () => Promise<T>, from: number = 0): Promise<T> {
  return from === SHARD_COUNT ? work() : whileShardIsPaused(from, () => whileAllDrainsArePaused(work, from + 1));
}
