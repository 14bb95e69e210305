// Changing these numbers while items are waiting would split an owner's items between two shards.

/** Events and clicks. */
const MAIN_SHARDS = [0, 1, 2, 3];

/** Events that wait for their person to be found, which is slower and must not hold up the main shards. */
const IDENTITY_SHARDS = [4, 5];
export const IDENTITIES_TOPIC = "identities";

/** Rows of backfills and erasures, which come in large amounts. It has staged rows, but no items. */
export const REWRITE_SHARD = 6;

/** Items that could not be stored are moved to this shard, which is never drained. */
export const SET_ASIDE_SHARD = -1;

/** The shards that write to ClickHouse. */
export const STAGING_SHARDS = [...MAIN_SHARDS, REWRITE_SHARD];
export const ALL_SHARDS = [...IDENTITY_SHARDS, ...STAGING_SHARDS];

/** All of an owner's items of a topic share a shard, so they are drained in order and no visit is built in two places. */
export function shardOf(ownerId: string, topic?: string): number {
  const shards = topic === IDENTITIES_TOPIC ? IDENTITY_SHARDS : MAIN_SHARDS;
  return shards[Number.parseInt(ownerId.slice(-4), 16) % shards.length] ?? 0;
}
