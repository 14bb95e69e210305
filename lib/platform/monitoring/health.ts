import { z } from "zod";
import { SECOND } from "../durations";
import { failAfter } from "../limits/wait-at-most";
import { clickhouse } from "../stores/clickhouse";
import { readInstanceValue, writeInstanceValue } from "../stores/instance-values";
import { redis } from "../stores/redis";

export const HEARTBEAT_INTERVAL = 5 * SECOND;
export const ANSWER_DEADLINE = 3.5 * SECOND;
const HEARTBEAT = "worker-heartbeat";

export async function recordWorkerHeartbeat(): Promise<void> {
  await writeInstanceValue(HEARTBEAT, Date.now());
}

/** Events wait in PostgreSQL, so nothing else has to be up. */
export function canTakeEvents(): Promise<boolean> {
  return failAfter(ANSWER_DEADLINE, readInstanceValue(HEARTBEAT, z.number())).then(
    () => true,
    () => false,
  );
}

/** Which of the parts that a working instance needs are up. */
export async function checkHealth(): Promise<Record<string, boolean>> {
  const [heartbeat, analytics, cache] = await Promise.allSettled([
    failAfter(ANSWER_DEADLINE, readInstanceValue(HEARTBEAT, z.number())),
    clickhouse().command({ query: "SELECT 1", abort_signal: AbortSignal.timeout(ANSWER_DEADLINE) }),
    redis()?.ping(),
  ]);
  return {
    postgres: heartbeat.status === "fulfilled",
    clickhouse: analytics.status === "fulfilled",
    ...(redis() && { redis: cache.status === "fulfilled" }),
    worker: heartbeat.status === "fulfilled" && Date.now() - (heartbeat.value ?? 0) < 4 * HEARTBEAT_INTERVAL,
  };
}
