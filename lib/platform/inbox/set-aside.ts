import { systemDatabase } from "../stores/system-database";
import { SET_ASIDE_SHARD, shardOf } from "./lane";

const STAGED = { where: { setAsideAt: { not: null } } };
const UNBUILT = { where: { shard: SET_ASIDE_SHARD } };

/** Events and clicks that could not be stored, and are kept for the operator. */
export async function countSetAside(): Promise<number> {
  return (await systemDatabase().stagedInsert.count(STAGED)) + (await systemDatabase().inboxEntry.count(UNBUILT));
}

export async function describeSetAside(limit: number): Promise<string[]> {
  const staged = await systemDatabase().stagedInsert.findMany({ ...STAGED, take: limit });
  const unbuilt = await systemDatabase().inboxEntry.findMany({ ...UNBUILT, take: limit });
  return [
    ...staged.map(({ table, stagedAt, error }) => `${stagedAt.toISOString()}\t${table}\t${error?.split("\n")[0]}`),
    ...unbuilt.map(
      ({ lane, receivedAt, ownerId }) => `${receivedAt.toISOString()}\t${lane}\tof ${ownerId}; the log says why`,
    ),
  ];
}

/** Puts them back in the drain's way, as after an upgrade that mends the cause. */
export async function retrySetAside(): Promise<number> {
  const db = systemDatabase();
  let { count } = await db.stagedInsert.updateMany({ ...STAGED, data: { setAsideAt: null, error: null } });
  for (const { ownerId } of await db.inboxEntry.groupBy({ ...UNBUILT, by: "ownerId" })) {
    count += (
      await db.inboxEntry.updateMany({ where: { ...UNBUILT.where, ownerId }, data: { shard: shardOf(ownerId) } })
    ).count;
  }
  return count;
}
