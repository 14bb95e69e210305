import path from "node:path";
import { forkBundle } from "../supervisor/fork-bundle";
import { freePort } from "../supervisor/ports";
import { supervise } from "../supervisor/supervise";
import type { EmbeddedStore } from "./embedded-store";

export async function startEmbeddedClickHouse(dataDir: string, password: string): Promise<EmbeddedStore> {
  const url = `http://default:${password}@127.0.0.1:${await freePort()}`;
  const environment = {
    CLICKHOUSE_URL: url,
    CLICKHOUSE_FOLDER: path.join(dataDir, "clickhouse"),
    // Each running query holds one of libuv's threads.
    UV_THREADPOOL_SIZE: "32",
  };
  // After the supervisor was killed, the orphan may hold the folder for a moment longer; hence several tries.
  const running = await supervise({
    name: "clickhouse",
    tries: 8,
    launch: () => forkBundle("clickhouse", environment),
  });
  return { ...running, url };
}
