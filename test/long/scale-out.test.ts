import { request as forward } from "node:http";
import { afterAll, beforeAll, expect, test } from "vitest";
import { readRuntime } from "@/server/supervisor/data-folder";
import { signIn, useBrowser } from "../support/browser";
import { serveBucket } from "../support/bucket";
import { createDatabases } from "../support/gatehouse";
import { client, serve } from "../support/http";
import { ended, formOf } from "../support/imports";
import { startInstance } from "../support/instance";
import { PATIENTLY } from "../support/load";

// This single instance is the yardstick, and its stores lend the four hosts a database each, reached by URL.
const single = useBrowser();
const hosts = [];
let webs;
let balancer;
let bucket;
let owner;

beforeAll(async () => {
  let turn = 0;
  balancer = await serve((request, response) => {
    const { method, headers, url: path } = request;
    const target = { host: "127.0.0.1", port: webs[turn++ % 2].environment.PORT, method, headers, path };
    const relay = (answer) => answer.pipe(response.writeHead(answer.statusCode, answer.headers));
    request.pipe(forward(target, relay).on("error", () => response.destroy()));
  });
  bucket = await serveBucket();
  const { urls } = readRuntime(single.instance.environment.DATA_DIR);
  const shared = {
    ...(await createDatabases({ postgres: urls.DATABASE_URL, clickhouse: urls.CLICKHOUSE_URL })),
    REDIS_URL: process.env.TEST_REDIS_URL ?? "",
    SECRET_KEY: "one-key-for-all-the-hosts-of-this-test",
    FILE_STORE_URL: bucket.address,
    BASE_URL: `http://localhost:${balancer.port}`,
  };
  // All at once, so that they race to migrate.
  const start = async (only) => hosts[hosts.push(await startInstance(shared, ["--only", only])) - 1];
  webs = (await Promise.all(["web", "web", "worker", "worker"].map(start))).slice(0, 2);
  owner = await webs[0].bootstrap();
});
afterAll(async () => {
  await Promise.all(hosts.map((host) => host.destroy()));
  await balancer?.close();
  await bucket?.close();
});

const SITES = ["a.test", "b.test", "c.test"];
const VISITORS = 60;

/** Visitor n sees 1 + n % 4 pages, each through the next of the addresses. */
async function sendVisits(api, urls) {
  for (const domain of SITES) await api.post("/api/v1/sites", { domain });
  async function visit(_, n) {
    const domain = SITES[n % SITES.length];
    for (let step = 0; step <= n % 4; step++) {
      const event = { n: "pageview", d: domain, u: `https://${domain}/${(n + step) % 5}` };
      const sender = client(null, urls[(n + step) % urls.length]);
      const answer = await sender.post("/api/event", event, { "x-forwarded-for": `198.51.100.${n + 1}` });
      expect([answer.status, answer.headers.get("x-plausible-dropped")]).toEqual([202, null]);
    }
  }
  await Promise.all(Array.from({ length: VISITORS }, visit));
}

async function figuresOf(api, dimensions) {
  const metrics = ["visitors", "visits", "bounce_rate", ...(dimensions.length === 0 ? ["pageviews"] : [])];
  const query = { metrics, dimensions, date_range: "all", order_by: dimensions.map((name) => [name, "asc"]) };
  const ask = async (site_id) => (await api.post("/api/v2/query", { ...query, site_id })).body.results;
  return (await Promise.all(SITES.map(ask))).flat();
}

test("two webs and two workers count visits exactly as one process does", async () => {
  const alone = await single.instance.bootstrap();
  await sendVisits(alone.api, [single.instance.url]);
  await sendVisits(
    owner.api,
    webs.map(({ url }) => url),
  );
  const totals = SITES.map(() => ({ dimensions: [], metrics: [20, 20, 25, 50] }));
  for (const { api } of [alone, owner]) await expect.poll(() => figuresOf(api, []), PATIENTLY).toEqual(totals);

  const byEnds = ["visit:entry_page", "visit:exit_page"];
  const expected = await figuresOf(alone.api, byEnds);
  expect(expected).toHaveLength(VISITORS);
  await expect.poll(() => figuresOf(owner.api, byEnds)).toEqual(expected);
});

test("a person signs in, adds a site and sees its visit, with each request going to the other web", async () => {
  const page = await single.newPage({ baseURL: `http://localhost:${balancer.port}` });
  await signIn(page, owner.email);
  await page.getByRole("link", { name: "Sites", exact: true }).click();
  await page.waitForURL(`/${owner.slug}/sites`);
  await page.getByRole("button", { name: "Add site" }).click();
  await page.getByLabel("Domain").fill("walk.test");
  await page.getByRole("dialog").getByRole("button", { name: "Add site" }).click();
  await page.getByText("Waiting for the first event").waitFor();

  await client(null, balancer.url).post("/api/event", { n: "pageview", u: "https://walk.test/pricing" });
  await page.getByText("First event received").waitFor();
  await page.getByRole("link", { name: "Open dashboard" }).click();
  await expect.poll(() => page.getByTestId("visitors").textContent()).toBe("1");
  await page.goto(`/${owner.slug}/audit`);
  await page.getByText("added the site walk.test").waitFor();
  expect((await owner.api.get("/api/v1/audit-events/verify")).body.valid).toBe(true);
});

test("a link changed through one web changes on the other", async () => {
  const { id, key } = (await owner.api.post("/api/v1/links", { url: "https://a.test/old" })).body;
  const destination = async () => (await client(null, webs[1].url).get(`/l/${key}`)).headers.get("location");
  await expect.poll(destination).toBe("https://a.test/old");
  await owner.api.patch(`/api/v1/links/${id}`, { url: "https://a.test/new" });
  await expect.poll(destination).toBe("https://a.test/new");
});

test("a file uploaded to a web reaches a worker through the bucket", async () => {
  await owner.api.post("/api/v1/sites", { domain: "old.test" });
  const days = "date,visitors,pageviews,bounces,visits,visit_duration\n2020-01-01,3,5,1,4,60\n2020-01-02,1,1,1,1,0\n";
  const upload = formOf({ "imported_visitors_20200101_20200102.csv": days });
  const started = await owner.api.post("/api/v1/sites/old.test/imports", upload);
  expect(await ended(owner.api, started)).toMatchObject({ status: "completed" });
  const range = ["2020-01-01", "2020-01-02"];
  const query = { site_id: "old.test", metrics: ["pageviews"], date_range: range, include: { imports: true } };
  expect((await owner.api.post("/api/v2/query", query)).body.results[0].metrics).toEqual([6]);
});
