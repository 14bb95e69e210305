import { rmSync } from "node:fs";
import { Instance } from "@/server/supervisor/instance";
import { testEnvironment } from "./environment";
import { serveCluster, writeClusterConfig } from "./one-shard-cluster";

/** One PostgreSQL and one ClickHouse for the whole run. Each test file makes its own databases in them. */
export default async function startSharedStores({ provide }) {
  // Vite sets BASE_URL to "/", which the settings would refuse as soon as a store has something to log.
  const before = { ...process.env, BASE_URL: "" };
  const environment = await testEnvironment({ SECRET_KEY: "" });
  if (process.env.TEST_CLUSTER) environment.EMBEDDED_CLICKHOUSE_CONFIG = await writeClusterConfig(environment.DATA_DIR);
  Object.assign(process.env, environment);
  const instance = new Instance(() => {});
  await instance.openStores({ join: false });
  const cluster = process.env.TEST_CLUSTER ? await serveCluster(process.env.CLICKHOUSE_URL) : undefined;
  provide("stores", { postgres: process.env.DATABASE_URL, clickhouse: cluster?.url ?? process.env.CLICKHOUSE_URL });

  for (const name of Object.keys(environment)) delete process.env[name];
  Object.assign(process.env, before);
  return async () => {
    await cluster?.close();
    await instance.stop();
    rmSync(environment.DATA_DIR, { recursive: true, force: true });
  };
}
