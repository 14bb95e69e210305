import { statSync } from "node:fs";
import path from "node:path";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { freePort } from "@/server/supervisor/ports";
import { BANNABLE } from "../support/access-log";
import { runCli, startInstance } from "../support/instance";
import { expectCountedOnce, healthOf, LOADED_SITE, sendLoad, startChores } from "../support/load";
import { useMailbox } from "../support/smtp";

vi.setConfig({ testTimeout: 240_000 });

const mailbox = useMailbox();
let instance;
let api;
let sent = 0;

beforeAll(async () => {
  instance = await startInstance({ ...BANNABLE, ...(await mailbox.settings()) });
  ({ api } = await instance.bootstrap());
  await api.post("/api/v1/sites", { domain: LOADED_SITE });
});
afterAll(() => instance.destroy());

async function finish(load) {
  const pages = await load.stop();
  sent += pages.length + load.refusals.length;
  return pages;
}

test.each(["worker", "clickhouse", "postgres", "web"])(
  "acknowledged events, bans and mail count once after kill -9 of %s",
  async (name) => {
    const load = sendLoad(instance.url);
    await load.untilMore(200);
    const expectChoresDone = await startChores(api, mailbox);
    const victim = instance.pids()[name];
    process.kill(victim, "SIGKILL");
    await load.untilMore(100);
    const pages = await finish(load);

    await expect.poll(() => instance.pids()[name]).not.toBe(victim);
    await expectCountedOnce(api, pages);
    await expectChoresDone();
  },
);

test("after kill -9 of the supervisor, the next start takes over from the orphans and loses nothing", async () => {
  const load = sendLoad(instance.url);
  await load.untilMore(200);
  const expectChoresDone = await startChores(api, mailbox);
  await instance.stop("SIGKILL");
  const pages = await finish(load);
  await expect.poll(() => healthOf(instance.url)).toBe(0);

  instance = await startInstance(instance.environment);
  await expectCountedOnce(api, pages);
  await expectChoresDone();
  const total = await api.post("/api/v2/query", { site_id: LOADED_SITE, metrics: ["pageviews"], date_range: "all" });
  expect(total.body.results[0].metrics[0]).toBeLessThanOrEqual(sent);
});

test.each([
  ["a taken port", async () => ({}), /^gatehouse: Port \d+ is already in use\. .*\n$/],
  [
    "a data folder in use",
    async () => ({ PORT: String(await freePort()) }),
    /^gatehouse: Another Gatehouse is already using .*\n$/,
  ],
  ["a bad port", async () => ({ PORT: "eighty" }), /^gatehouse: PORT must be a whole number from 1 to 65535\.\n$/],
  [
    "a bad proxy",
    async () => ({ TRUSTED_PROXIES: "10.0.0.0/33" }),
    /^gatehouse: TRUSTED_PROXIES has "10.0.0.0\/33".*\n$/,
  ],
])("%s gets one clear line", async (_, change, line) => {
  const { code, stderr } = await runCli(["start"], { ...instance.environment, ...(await change()) });
  expect(stderr).toMatch(line);
  expect(code).toBe(1);
});

test("secrets are readable by the owner alone", () => {
  for (const file of ["secrets.json", "runtime.json"]) {
    expect(statSync(path.join(instance.environment.DATA_DIR, file)).mode & 0o077).toBe(0);
  }
});

test("Ctrl-C stops every process, and admin commands then start the stores for themselves", async () => {
  const pids = Object.values(instance.pids());
  expect(await instance.stop("SIGINT")).toBe(0);
  for (const pid of pids) expect(() => process.kill(pid, 0)).toThrow("ESRCH");
  expect((await instance.bootstrap("Offline")).slug).toBe("offline");
});
