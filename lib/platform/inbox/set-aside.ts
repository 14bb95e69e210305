import { crossTenantDatabase } from "../stores/cross-tenant-database";
import { SET_ASIDE_SHARD, shardOf } from "./shards";

const STAGED = { where: { setAsideAt: { not: null } } };
const UNBUILT = { where: { shard: SET_ASIDE_SHARD } };

/** Events and clicks that could not be stored, and are kept for the operator. */
export async function countSetAside(): Promise<number> {
  return (
    (await crossTenantDatabase().stagedInsert.count(STAGED)) + (await crossTenantDatabase().inboxEntry.count(UNBUILT))
  );
}

export async function describeSetAside(limit: number): Promise<string[]> {
  const staged = await crossTenantDatabase().stagedInsert.findMany({ ...STAGED, take: limit });
  const unbuilt = await crossTenantDatabase().inboxEntry.findMany({ ...UNBUILT, take: limit });
  return [
    ...staged.map(({ table, stagedAt, error }) => `${stagedAt.toISOString()}\t${table}\t${error?.split("\n")[0]}`),
    ...unbuilt.map(
      ({ topic, receivedAt, ownerId }) => `${receivedAt.toISOString()}\t${topic}\tof ${ownerId}; the log says why`,
    ),
  ];
}

/** Queues them for the drain again. Use it once the cause is fixed, such as after an upgrade. */
export async function retrySetAside(): Promise<number> {
  const db = crossTenantDatabase();
  let { count } = await db.stagedInsert.updateMany({ ...STAGED, data: { setAsideAt: null, error: null } });
  for (const { ownerId, topic } of await db.inboxEntry.groupBy({ ...UNBUILT, by: ["ownerId", "topic"] })) {
    const where = { ...UNBUILT.where, ownerId, topic };
    const requeued = await db.inboxEntry.updateMany({ where, data: { shard: shardOf(ownerId, topic) } });
    count += requeued.count;
  }
  return count;
}
