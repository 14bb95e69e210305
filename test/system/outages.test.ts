import pg from "pg";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { readRuntime } from "@/server/supervisor/data-folder";
import { BANNABLE } from "../support/access-log";
import { client } from "../support/http";
import { startInstance } from "../support/instance";
import {
  expectCountedOnce,
  healthOf,
  LOADED_SITE,
  PATIENTLY,
  sendLoad,
  startChores,
  statusOf,
  viewPage,
} from "../support/load";
import { useMailbox } from "../support/smtp";

vi.setConfig({ testTimeout: 240_000 });

const mailbox = useMailbox();
let instance;
let api;
let link;

beforeAll(async () => {
  instance = await startInstance({ ...BANNABLE, ...(await mailbox.settings()) });
  ({ api } = await instance.bootstrap());
  await api.post("/api/v1/sites", { domain: LOADED_SITE });
  link = (await api.post("/api/v1/links", { url: "https://shop.test/" })).body;
});
afterAll(() => instance.destroy());

const click = () => statusOf(client(null, instance.url).get(`/l/${link.key}`));

async function whileFrozen(pid, work) {
  process.kill(pid, "SIGSTOP");
  try {
    return await work();
  } finally {
    process.kill(pid, "SIGCONT");
  }
}

/** The supervisor is frozen meanwhile, or it would start the store again at once. */
function whileStopped(store, signal, work) {
  return whileFrozen(instance.pids().supervisor, async () => {
    process.kill(instance.pids()[store], signal);
    await expect.poll(() => healthOf(instance.url), PATIENTLY).toBe(503);
    return work();
  });
}

async function connectToPostgres() {
  const postgres = new pg.Client(readRuntime(instance.environment.DATA_DIR).urls.DATABASE_URL);
  await postgres.connect();
  return postgres;
}

async function expectHealed(load, expectChoresDone) {
  await load.untilMore(100);
  await expectCountedOnce(api, await load.stop());
  await expectChoresDone();
  await expect.poll(() => healthOf(instance.url), PATIENTLY).toBe(200);
}

async function probes() {
  const probe = (name) => statusOf(client(null, instance.url).get(`/api/system/health/${name}`));
  return { live: await probe("live"), ready: await probe("ready") };
}

test("with ClickHouse stopped, events are accepted and wait, and figures are said to be unavailable", async () => {
  const load = sendLoad(instance.url);
  await load.untilMore(200);
  const expectChoresDone = await startChores(api, mailbox);
  await whileStopped("clickhouse", "SIGKILL", async () => {
    await load.untilMore(300);
    expect(await click()).toBe(302);
    expect(await probes()).toEqual({ live: 200, ready: 200 });
    const query = { site_id: LOADED_SITE, metrics: ["visitors"], date_range: "day" };
    expect(await statusOf(api.post("/api/v2/query", query))).toBe(503);
  });
  await expectHealed(load, expectChoresDone);
  expect(load.refusals).toEqual([]);
  await expect.poll(async () => (await api.get(`/api/v1/links/${link.id}/clicks`)).body.data).toHaveLength(1);
});

test("with PostgreSQL stopped, events get 503 and a cached link still redirects", async () => {
  const load = sendLoad(instance.url);
  await load.untilMore(200);
  await click();
  const expectChoresDone = await startChores(api, mailbox);
  await whileStopped("postgres", "SIGINT", async () => {
    await expect.poll(() => viewPage(instance.url, "/refused"), PATIENTLY).toBe(503);
    expect([await click(), await statusOf(api.get("/api/v1/links"))]).toEqual([302, 503]);
    expect(await probes()).toEqual({ live: 200, ready: 503 });
  });
  await expectHealed(load, expectChoresDone);
  expect(new Set([503, ...load.refusals])).toEqual(new Set([503]));
});

test("with PostgreSQL taking no writes and saying nothing, events get 503 rather than silence", async () => {
  const load = sendLoad(instance.url);
  await load.untilMore(200);
  await click();
  const postgres = await connectToPostgres();
  try {
    await postgres.query(`BEGIN; LOCK "InboxEntry"`);
    expect(await click()).toBe(302);
    await expect.poll(() => load.refusals, PATIENTLY).toContain(503);
  } finally {
    await postgres.end();
  }
  await expectHealed(load, await startChores(api, mailbox));
});

test("with ClickHouse frozen, links are listed without their clicks, figures get 503, and events wait", async () => {
  const load = sendLoad(instance.url);
  await load.untilMore(100);
  await whileFrozen(instance.pids().clickhouse, async () => {
    const query = { site_id: LOADED_SITE, metrics: ["visitors"], date_range: "day" };
    const [links, ...statuses] = await Promise.all([
      api.get("/api/v1/links"),
      statusOf(api.post("/api/v2/query", query)),
      statusOf(api.get(`/api/v1/links/${link.id}/stats`)),
      healthOf(instance.url),
    ]);
    expect([links.body.data[0].total_clicks, ...statuses]).toEqual([null, 503, 503, 503]);
    await load.untilMore(100);
  });
  await expectHealed(load, async () => {});
  expect(load.refusals).toEqual([]);
});

test("with PostgreSQL frozen, pages, the API and events get 503, and a cached link still redirects", async () => {
  await click();
  const { postgres } = instance.pids();
  const connection = await connectToPostgres();
  const { rows } = await connection.query(
    "SELECT pid FROM pg_stat_activity WHERE usename = user AND pid <> pg_backend_pid()",
  );
  await connection.end();
  const backends = rows.map(({ pid }) => pid);
  const freezeAll = ([pid, ...others], work) => (pid ? whileFrozen(pid, () => freezeAll(others, work)) : work());
  const statuses = await freezeAll([postgres, ...backends], () =>
    Promise.all([
      statusOf(client(null, instance.url).get("/share/load.test")),
      statusOf(api.get("/api/v1/links")),
      viewPage(instance.url, "/frozen"),
      healthOf(instance.url),
      click(),
    ]),
  );
  expect(statuses).toEqual([503, 503, 503, 503, 302]);
  await expectHealed(sendLoad(instance.url), async () => {});
});

test("SIGTERM under load stops in good order, and all that was acknowledged is there on the next start", async () => {
  const load = sendLoad(instance.url);
  await load.untilMore(200);
  const expectChoresDone = await startChores(api, mailbox);
  expect(await instance.stop("SIGTERM")).toBe(0);
  const pages = await load.stop();

  // Without a worker, only what the last one drained can be counted.
  instance = await startInstance(instance.environment, ["--only", "web"]);
  await expectCountedOnce(api, pages);
  await instance.stop();
  instance = await startInstance(instance.environment);
  await expectChoresDone();
});
