import { messageOf } from "../errors";
import { log } from "../monitoring/log";
import type { StagedInsert } from "../prisma/client";
import { insertOnce, isBadData, watchClickHouse } from "../stores/clickhouse";
import type { Transaction } from "../stores/pools";
import { halveRows, PACKED_FORMAT, packRows, unpackRows } from "./packed-rows";
import type { RowsByTable } from "./topic";

/** Commits the exact bytes before ClickHouse sees them, so that a retry repeats an insert instead of making a new one. */
export async function stageRows(db: Transaction, shard: number, rowsByTable: RowsByTable): Promise<void> {
  const data = Object.entries(rowsByTable)
    .filter(([, rows]) => rows.length > 0)
    .map(([table, rows]) => ({ shard, table, rows: packRows(rows) }));
  if (data.length > 0) await db.stagedInsert.createMany({ data });
}

/** A batch mixes tenants, so a refused one is halved until the bad row stands alone and the rest get through. */
async function splitOrSetAside(
  db: Transaction,
  { id, shard, table, rows }: StagedInsert,
  error: unknown,
): Promise<void> {
  const halves = halveRows(rows);
  if (!halves) {
    log().error({ err: error, stagedInsertId: id }, `ClickHouse refused a row of ${table}; it has been set aside`);
    await db.stagedInsert.update({ where: { id }, data: { setAsideAt: new Date(), error: messageOf(error) } });
    return;
  }
  await db.stagedInsert.createMany({ data: halves.map((half) => ({ shard, table, rows: half })) });
  await db.stagedInsert.deleteMany({ where: { id } });
}

export function sendStaged({ id, table, rows }: StagedInsert): Promise<void> {
  return watchClickHouse(insertOnce(table, unpackRows(rows), id, PACKED_FORMAT));
}

/** Sends what is staged for a locked shard, and says whether all of it is now in ClickHouse. */
export async function deliverStaged(db: Transaction, shard: number): Promise<boolean> {
  let delivered = true;
  for (const insert of await db.stagedInsert.findMany({ where: { shard, setAsideAt: null } })) {
    try {
      await sendStaged(insert);
      await db.stagedInsert.deleteMany({ where: { id: insert.id } });
    } catch (error) {
      if (!isBadData(error)) throw error;
      await splitOrSetAside(db, insert, error);
      delivered = false;
    }
  }
  return delivered;
}
