import { log } from "../monitoring/log";
import { type Stoppable, startLoop } from "../process/loop";
import { waitForWorkIn } from "../stores/await-work";
import { drainInbox, drainShard, shardsWithWork } from "./drain-inbox";
import { STAGING_SHARDS } from "./shards";
import type { Topic } from "./topic";

const POLL_MS = 100;

/**
 * An insert into ClickHouse has a high fixed cost. So after a slow batch, and while other shards are inserting too, the
 * next one may gather for longer.
 */
const GATHER_MS = { shortest: 200, longest: 1400 };

const LONGEST_BACKOFF_MS = 3000;

/** Drains each shard at its own pace, so that a slow or failing one holds up no other. */
export function startDrain(topics: readonly Topic[]): Stoppable {
  const running = new Map<number, Promise<void>>();
  const notBefore = new Map<number, number>();
  const failures = new Map<number, number>();

  let busyShards = 0;

  /** Returns how long the shard should be left alone. */
  async function drainOnce(shard: number): Promise<number> {
    const startedAt = Date.now();
    try {
      const hasMore = await drainShard(shard, topics);
      if (failures.delete(shard)) log().info({ shard }, "draining the inbox recovered");
      if (hasMore || !STAGING_SHARDS.includes(shard)) return 0;
      const gatherMs = 4 * busyShards * (Date.now() - startedAt);
      return Math.min(Math.max(GATHER_MS.shortest, gatherMs), GATHER_MS.longest);
    } catch (error) {
      const count = failures.get(shard) ?? 0;
      failures.set(shard, count + 1);
      if (count % 20 === 0) log().error({ err: error, shard }, "draining the inbox failed and will retry");
      return Math.min(250 * 2 ** count, LONGEST_BACKOFF_MS);
    }
  }

  async function run(shard: number): Promise<void> {
    const restMs = await drainOnce(shard);
    notBefore.set(shard, Date.now() + restMs);
    running.delete(shard);
  }

  const waitWhileIdle = waitForWorkIn("InboxEntry", () => POLL_MS);
  const polling = startLoop(
    "polling the inbox",
    (sleep) => (busyShards > 0 ? sleep(POLL_MS) : waitWhileIdle(sleep)),
    async () => {
      const shards = await shardsWithWork();
      busyShards = shards.length;
      for (const shard of shards) {
        if (!running.has(shard) && Date.now() >= (notBefore.get(shard) ?? 0)) running.set(shard, run(shard));
      }
      return false;
    },
  );

  return {
    async stop(): Promise<void> {
      await polling.stop();
      await Promise.all(running.values());
      await drainInbox(topics).catch((error) =>
        log().warn({ err: error }, "events stay in the inbox until the next start"),
      );
    },
  };
}
