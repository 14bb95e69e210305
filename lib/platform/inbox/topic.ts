import type { Transaction } from "../stores/pools";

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
