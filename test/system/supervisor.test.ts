import { statSync } from "node:fs";
import path from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { freePort } from "@/server/supervisor/ports";
import { client } from "../support/http";
import { runCli, startInstance } from "../support/instance";

let instance;
let api;
let acknowledged = 0;
let unanswered = 0;

beforeAll(async () => {
  instance = await startInstance();
  ({ api } = await instance.bootstrap());
  await api.post("/api/v1/sites", { domain: "load.test" });
});
afterAll(() => instance.destroy());

const health = () =>
  api.get("/api/health").then(
    ({ status }) => status,
    () => 0,
  );

/** Sends pageviews, each to a page of its own, until told to stop. Returns the pages that were acknowledged. */
function sendLoad() {
  const pages = [];
  let sending = true;
  const senders = Array.from({ length: 4 }, async () => {
    while (sending) {
      const page = `/${crypto.randomUUID()}`;
      const event = { n: "pageview", d: "load.test", u: `https://load.test${page}` };
      const answer = await client(null, instance.url)
        .post("/api/event", event)
        .catch(() => null);
      if (answer?.status === 202) {
        pages.push(page);
        acknowledged++;
      } else {
        unanswered++;
        await expect.poll(async () => !sending || (await health()) === 200, { timeout: 80_000 }).toBe(true);
      }
    }
  });
  return {
    async untilMore(count) {
      const target = pages.length + count;
      await expect.poll(() => pages.length, { timeout: 80_000 }).toBeGreaterThan(target);
    },
    async stop() {
      sending = false;
      await Promise.all(senders);
      return pages;
    },
  };
}

/** The pages that were not counted exactly once. */
async function miscounted(pages) {
  const query = { site_id: "load.test", metrics: ["pageviews"], date_range: "all", dimensions: ["event:page"] };
  const { results = [] } = (await api.post("/api/v2/query", query)).body;
  const counts = new Map(results.map(({ dimensions, metrics }) => [dimensions[0], metrics[0]]));
  return pages.filter((page) => counts.get(page) !== 1);
}

test.each(["worker", "clickhouse", "postgres", "web"])(
  "acknowledged events count once after kill -9 of %s",
  async (name) => {
    const load = sendLoad();
    await load.untilMore(200);
    const victim = instance.pids()[name];
    process.kill(victim, "SIGKILL");
    await load.untilMore(100);
    const pages = await load.stop();

    await expect.poll(() => instance.pids()[name]).not.toBe(victim);
    await expect.poll(() => miscounted(pages), { timeout: 60_000, interval: 300 }).toEqual([]);
  },
);

test("after kill -9 of the supervisor, the next start takes over from the orphans and loses nothing", async () => {
  const load = sendLoad();
  await load.untilMore(200);
  await instance.stop("SIGKILL");
  const pages = await load.stop();
  await expect.poll(health).toBe(0);

  instance = await startInstance(instance.environment);
  await expect.poll(() => miscounted(pages), { timeout: 60_000, interval: 300 }).toEqual([]);
  const total = await api.post("/api/v2/query", { site_id: "load.test", metrics: ["pageviews"], date_range: "all" });
  expect(total.body.results[0].metrics[0]).toBeLessThanOrEqual(acknowledged + unanswered);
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
