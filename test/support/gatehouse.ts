import { randomBytes } from "node:crypto";
import { rmSync } from "node:fs";
import { createClient } from "@clickhouse/client";
import pg from "pg";
import { afterAll, beforeAll, inject, vi } from "vitest";
import { closeResources } from "@/lib/platform/process/per-process";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { migrate } from "@/lib/platform/stores/migrate";
import { redis } from "@/lib/platform/stores/redis";
import { startHttpServer } from "@/server/http/start-http-server";
import { startWorker } from "@/workers/start-worker";
import { testEnvironment } from "./environment";
import { answerChecks } from "./http";
import { CLUSTER } from "./one-shard-cluster";
import { expectDescribed } from "./openapi";

export async function createDatabases(stores = inject("stores")) {
  const name = `test_${randomBytes(6).toString("hex")}`;
  const postgres = new pg.Client(stores.postgres);
  await postgres.connect();
  await postgres.query(`CREATE DATABASE ${name}`);
  await postgres.end();
  const clickhouse = createClient({ url: stores.clickhouse });
  await clickhouse.command({ query: `CREATE DATABASE ${name}` });
  await clickhouse.close();
  return { DATABASE_URL: new URL(name, stores.postgres).href, CLICKHOUSE_URL: new URL(name, stores.clickhouse).href };
}

/**
 * Runs the HTTP server and the worker inside the test's process, on empty databases, for the whole file.
 * Pages are not served; system tests cover those. `settings` may be a function, to wait for a stand-in's port.
 */
export function useGatehouse({ settings = {}, worker = true } = {}) {
  const running = [];
  beforeAll(async () => {
    const environment = await testEnvironment({
      ...(await createDatabases()),
      SECRET_KEY: randomBytes(32).toString("hex"),
      CLICKHOUSE_CLUSTER: process.env.TEST_CLUSTER ? CLUSTER : "",
      REDIS_URL: process.env.TEST_REDIS_URL ?? "",
      ...(typeof settings === "function" ? await settings() : settings),
    });
    Object.assign(process.env, environment);
    await closeResources();
    await redis()?.flushdb();
    await migrate();
    answerChecks.add(expectDescribed);
    running.push(await startHttpServer(async (_, response) => void response.writeHead(404).end("no pages here")));
    if (worker) running.push(await startWorker());
  });
  afterAll(async () => {
    for (const part of running) await part.stop();
    await closeResources();
    rmSync(process.env.DATA_DIR, { recursive: true, force: true });
  });
}

/** Waits until everything acknowledged so far is in ClickHouse. */
export async function inboxDrained() {
  const waiting = async () => {
    const [{ count }] = await crossTenantDatabase().$queryRaw`
      SELECT (SELECT count(*) FROM "InboxEntry") + (SELECT count(*) FROM "StagedInsert" WHERE "setAsideAt" IS NULL) AS count`;
    return Number(count);
  };
  await vi.waitUntil(async () => (await waiting()) === 0, { timeout: 60_000 });
}
