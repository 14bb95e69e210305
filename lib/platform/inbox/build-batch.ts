import { log } from "../log";
import type { Transaction } from "../stores/pools";
import { isTransient } from "../stores/store-errors";
import { type Lane, SET_ASIDE_SHARD } from "./lane";
import { stageRows } from "./staged-inserts";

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
export async function buildBatch(db: Transaction, shard: number, lane: Lane, items: OwnedItem[]): Promise<void> {
  const [first] = items;
  if (!first) return;
  await db.$executeRaw`SAVEPOINT batch`;
  try {
    await stageRows(db, shard, await lane.buildRows(db, byOwner(items)));
  } catch (error) {
    if (isTransient(error)) throw error;
    await db.$executeRaw`ROLLBACK TO SAVEPOINT batch`;
    if (items.length > 1) {
      const middle = items.length >> 1;
      for (const half of [items.slice(0, middle), items.slice(middle)]) await buildBatch(db, shard, lane, half);
      return;
    }
    const [ownerId, item] = first;
    log().error({ err: error, ownerId }, `an item of the ${lane.name} lane could not be stored; it has been set aside`);
    await db.inboxEntry.createMany({
      data: { lane: lane.name, shard: SET_ASIDE_SHARD, ownerId, itemCount: 1, items: JSON.stringify([item]) },
    });
  }
}
