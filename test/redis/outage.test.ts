import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { Redis } from "ioredis";
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { freePort } from "@/server/supervisor/ports";
import { BANNABLE } from "../support/access-log";
import { startInstance } from "../support/instance";
import { expectCountedOnce, healthOf, LOADED_SITE, PATIENTLY, sendLoad, startChores } from "../support/load";
import { useMailbox } from "../support/smtp";

vi.setConfig({ testTimeout: 240_000 });

const mailbox = useMailbox();
const folder = mkdtempSync(`${tmpdir()}/gatehouse-redis-`);
const port = await freePort();
let server;
let instance;
let api;

async function startRedis(appendonly = "yes") {
  const options = { bind: "127.0.0.1", port, dir: folder, save: "", appendonly, appendfsync: "always" };
  server = spawn(
    "redis-server",
    Object.entries(options).flatMap(([name, value]) => [`--${name}`, String(value)]),
  );
  let output = "";
  server.stdout.on("data", (chunk) => (output += chunk));
  await vi.waitUntil(() => output.includes("Ready to accept"), PATIENTLY);
}

async function killRedis() {
  if (server.kill("SIGKILL")) await once(server, "exit");
}

beforeAll(async () => {
  await startRedis();
  instance = await startInstance({
    ...BANNABLE,
    ...(await mailbox.settings()),
    REDIS_URL: `redis://127.0.0.1:${port}`,
  });
  ({ api } = await instance.bootstrap());
  await api.post("/api/v1/sites", { domain: LOADED_SITE });
});
afterAll(async () => {
  await instance?.destroy();
  await killRedis();
  rmSync(folder, { recursive: true });
});

test("with Redis stopped, events and changes are accepted, and their jobs run once it is back", async () => {
  const load = sendLoad(instance.url);
  await load.untilMore(200);
  const fromBefore = await startChores(api, mailbox);
  await killRedis();
  await expect.poll(() => healthOf(instance.url), PATIENTLY).toBe(503);
  await load.untilMore(200);
  const pages = await load.stop();
  const fromDuring = await startChores(api, mailbox);
  await expectCountedOnce(api, pages);

  await startRedis();
  await fromBefore();
  await fromDuring();
  await expect.poll(() => healthOf(instance.url), PATIENTLY).toBe(200);
  expect(load.refusals).toEqual([]);
});

test("doctor warns of a Redis that may evict jobs", async () => {
  const redis = new Redis(port, "127.0.0.1");
  onTestFinished(() => redis.disconnect());
  expect((await instance.cli("doctor")).stdout).not.toContain("noeviction");
  await redis.config("SET", "maxmemory-policy", "allkeys-lru");
  expect((await instance.cli("doctor")).stdout).toMatch(/allkeys-lru.*noeviction/);
  await redis.config("SET", "maxmemory-policy", "noeviction");
});

test("a Redis that comes back empty gets its schedules again", async () => {
  const redis = new Redis(port, "127.0.0.1").on("error", () => {});
  onTestFinished(() => redis.disconnect());
  const schedules = async () => (await redis.zrange("bull:quick:repeat", 0, -1)).sort();
  const before = await schedules();
  expect(before).not.toEqual([]);

  await killRedis();
  await startRedis("no");
  await expect.poll(schedules, PATIENTLY).toEqual(before);
  await (await startChores(api, mailbox))();
});
