import type { InboxEntry } from "../prisma/client";
import { crossTenantPool } from "../stores/cross-tenant-database";
import type { Transaction } from "../stores/pools";
import { buildBatch, type OwnedItem } from "./build-batch";
import { IS_OWNER_PAUSED } from "./pause-drain";
import { ifShardIsFree } from "./shard-lock";
import { ALL_SHARDS, STAGING_SHARDS } from "./shards";
import { deliverStaged } from "./staged-inserts";
import type { Topic } from "./topic";

const BATCH_ITEMS = 12_000;

type TakenEntry = Pick<InboxEntry, "topic" | "ownerId" | "items">;

/** Owners take turns: every owner's first items are taken before anyone's later ones, however long those have waited. */
function takeEntries(db: Transaction, shard: number, topics: readonly Topic[]): Promise<TakenEntry[]> {
  return db.$queryRaw`
    WITH waiting AS (
      SELECT id, "itemCount", sum("itemCount") OVER (PARTITION BY "ownerId" ORDER BY id) - "itemCount" AS own_before
      FROM "InboxEntry" WHERE shard = ${shard} AND lane = ANY(${topics.map(({ name }) => name)}) AND NOT ${IS_OWNER_PAUSED}
    ), in_turns AS (
      SELECT id, sum("itemCount") OVER (ORDER BY own_before, id) - "itemCount" AS before FROM waiting
    ), taken AS (
      DELETE FROM "InboxEntry" WHERE id = ANY(ARRAY(SELECT id FROM in_turns WHERE before < ${BATCH_ITEMS})) RETURNING *
    )
    SELECT lane AS topic, "ownerId", items FROM taken ORDER BY id`;
}

function itemsIn(entries: TakenEntry[]): OwnedItem[] {
  return entries.flatMap(({ ownerId, items }) =>
    (JSON.parse(items) as unknown[]).map((item): OwnedItem => [ownerId, item]),
  );
}

/** Turns a batch of a shard's entries into staged rows, and returns how many items that was. */
async function stageBatch(db: Transaction, shard: number, topics: readonly Topic[]): Promise<number> {
  // While ClickHouse is down, items wait in the inbox, where they can be counted for each owner.
  if ((await db.stagedInsert.count({ where: { shard, setAsideAt: null } })) > 0) return 0;
  const entries = await takeEntries(db, shard, topics);
  let count = 0;
  for (const topic of topics) {
    const items = itemsIn(entries.filter((entry) => entry.topic === topic.name));
    count += items.length;
    await buildBatch(db, shard, topic, items);
  }
  return count;
}

export async function shardsWithWork(): Promise<number[]> {
  const { rows } = await crossTenantPool().query<{ number: number }>({
    name: "shards with work",
    text: `SELECT number FROM unnest(ARRAY[${ALL_SHARDS}]) AS number
      WHERE (SELECT id FROM "InboxEntry" WHERE shard = number ORDER BY id DESC LIMIT 1) IS NOT NULL
        OR number IN (SELECT shard FROM "StagedInsert" WHERE "setAsideAt" IS NULL)`,
  });
  return rows.map(({ number }) => number);
}

/** Moves one batch of a shard on, and says whether a backlog remains. */
export async function drainShard(shard: number, topics: readonly Topic[]): Promise<boolean> {
  const taken = await ifShardIsFree(shard, (db) => stageBatch(db, shard, topics));
  const wasFull = (taken ?? 0) >= BATCH_ITEMS;
  if (!STAGING_SHARDS.includes(shard)) return wasFull;
  const delivered = await ifShardIsFree(shard, (db) => deliverStaged(db, shard));
  return wasFull || delivered === false;
}

/** One batch of each shard, in the order that items pass through them. Says whether a backlog remains. */
export async function drainInbox(topics: readonly Topic[]): Promise<boolean> {
  let hasMore = false;
  for (const shard of ALL_SHARDS) {
    if (await drainShard(shard, topics)) hasMore = true;
  }
  return hasMore;
}
