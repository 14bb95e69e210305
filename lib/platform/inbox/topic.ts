import type { Transaction } from "../stores/pools";

/** Changing this while items are waiting would split an owner's items between two drainers. */
export const SHARD_COUNT = 4;

/** Items that could not be stored are moved to this shard, which is never drained. */
export const SET_ASIDE_SHARD = -1;

/** Finished ClickHouse rows, by table. */
export type RowsByTable = Record<string, object[]>;

/** One kind of item that reaches ClickHouse by way of the inbox. */
export interface Topic<Item = unknown> {
  name: string;
  /**
   * Turns items, in order of arrival for each owner, into rows. It runs once for a batch, under the system role,
   * and what it writes to `db` commits together with the rows.
   */
  buildRows(db: Transaction, itemsByOwner: Map<string, Item[]>): Promise<RowsByTable>;
}

/** All of an owner's items share a shard, so one drainer sees them in order and no visit is built in two places. */
export function shardOf(ownerId: string): number {
  return Number.parseInt(ownerId.slice(-4), 16) % SHARD_COUNT;
}
