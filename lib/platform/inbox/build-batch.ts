import { log } from "../monitoring/log";
import type { Transaction } from "../stores/pools";
import { isTransient } from "../stores/store-errors";
import { SET_ASIDE_SHARD } from "./shards";
import { stageRows } from "./staged-inserts";
import type { Topic } from "./topic";

export type OwnedItem = [ownerId: string, item: unknown];

function byOwner(items: OwnedItem[]): Map<string, unknown[]> {
  const grouped = new Map<string, unknown[]>();
  for (const [ownerId, item] of items) {
    const owned = grouped.get(ownerId);
    if (owned) owned.push(item);
    else grouped.set(ownerId, [item]);
  }
  return grouped;
}

/** Builds and stages a batch's rows. One that cannot be built is halved until the item at fault stands alone and is set aside. */
export async function buildBatch(db: Transaction, shard: number, topic: Topic, items: OwnedItem[]): Promise<void> {
  const [first] = items;
  if (!first) return;
  await db.$executeRaw`SAVEPOINT batch`;
  try {
    await stageRows(db, shard, await topic.buildRows(db, byOwner(items)));
  } catch (error) {
    if (isTransient(error)) throw error;
    await db.$executeRaw`ROLLBACK TO SAVEPOINT batch`;
    if (items.length > 1) {
      const middle = items.length >> 1;
      for (const half of [items.slice(0, middle), items.slice(middle)]) await buildBatch(db, shard, topic, half);
      return;
    }
    const [ownerId, item] = first;
    log().error(
      { err: error, ownerId },
      `an item of the ${topic.name} topic could not be stored; it has been set aside`,
    );
    await db.inboxEntry.createMany({
      data: { topic: topic.name, shard: SET_ASIDE_SHARD, ownerId, itemCount: 1, items: JSON.stringify([item]) },
    });
  }
}
