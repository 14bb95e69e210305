import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { eventsTopic } from "@/lib/ingest/cross-tenant/events-topic";
import { ENCRYPTED_COLUMNS, reencrypt } from "@/lib/operator/cross-tenant/reencrypt";
import { settings } from "@/lib/platform/config/settings";
import { drainInbox } from "@/lib/platform/inbox/drain-inbox";
import { countSetAside, retrySetAside } from "@/lib/platform/inbox/set-aside";
import { clickhouse } from "@/lib/platform/stores/clickhouse";
import { onCluster } from "@/lib/platform/stores/cluster-sql";
import { clickHouseStatementsOf, knownMigrations, migrate } from "@/lib/platform/stores/migrate";
import { useGatehouse } from "../../support/gatehouse";
import { client } from "../../support/http";
import { createTenant } from "../../support/tenants";

const TOKEN = "a-token-for-the-scraper";
useGatehouse({ worker: false, settings: { INBOX_LIMIT: "50", METRICS_TOKEN: TOKEN } });

const eventFor = ({ domain }, path = "/") => ({ n: "pageview", d: domain, u: `https://${domain}${path}` });
const send = async (site, path) => (await client().post("/api/event", eventFor(site, path))).status;

async function pageviews({ api }, { domain }) {
  return (await api.post("/api/v2/query", { site_id: domain, metrics: ["pageviews"], date_range: "all" })).body
    .results[0].metrics[0];
}

test("when the inbox is overfull, the site that fills it gets 429 until it drains, and another is unharmed", async () => {
  const tenant = await createTenant();
  const [loud, quiet] = [await tenant.addSite(), await tenant.addSite()];
  await send(quiet);
  await client().post("/api/events", { events: Array(100).fill(eventFor(loud)) });
  await expect.poll(() => send(loud), { interval: 300 }).toBe(429);
  expect(await send(quiet)).toBe(202);

  expect((await client().get("/metrics")).status).toBe(401);
  const { body } = await client(TOKEN).get("/metrics");
  for (const line of [
    /^gatehouse_inbox_items 1\d\d$/m,
    /^gatehouse_items_refused_total 1$/m,
    /^gatehouse_inbox_lag_seconds [\d.]+$/m,
    /^gatehouse_jobs\{queue="quick",state="failed"\} 0$/m,
    /^gatehouse_queue_age_seconds\{queue="outbox"\} [\d.]+$/m,
    /^gatehouse_deletion_lag_seconds 0$/m,
    /^gatehouse_request_duration_seconds_count\{kind="tracking"\} [1-9]/m,
    /^gatehouse_query_duration_seconds_count\{store="postgres"\} [1-9]/m,
    /^gatehouse_pool_wait_seconds_count\{pool="requests"\} [1-9]/m,
    /^# TYPE gatehouse_dropped_events_today/m,
  ]) {
    expect(body).toMatch(line);
  }
  await drainInbox([eventsTopic]);
  await expect.poll(() => send(loud), { interval: 300 }).toBe(202);
});

test("a fixed rate for each site is a setting", async () => {
  const tenant = await createTenant();
  const [first, second] = [await tenant.addSite(), await tenant.addSite()];
  settings().SITE_EVENT_RATE = 2;
  const statuses = [await send(first), await send(first), await send(first), await send(second)];
  settings().SITE_EVENT_RATE = undefined;
  expect(statuses).toEqual([202, 202, 429, 202]);
});

test("an event whose rows cannot be built is set aside alone, and can be retried once that is mended", async () => {
  const tenant = await createTenant();
  const site = await tenant.addSite();
  for (const path of ["/a", "/poison", "/b", "/c"]) await send(site, path);
  async function buildRows(db, events) {
    const rows = await eventsTopic.buildRows(db, events);
    if (JSON.stringify(rows).includes("/poison")) await db.$executeRaw`SELECT 1 / 0`;
    return rows;
  }
  await drainInbox([{ name: "events", buildRows }]);
  expect([await pageviews(tenant, site), await countSetAside()]).toEqual([3, 1]);

  await retrySetAside();
  await drainInbox([eventsTopic]);
  expect([await pageviews(tenant, site), await countSetAside()]).toEqual([4, 0]);
});

test("ClickHouse migrations that were interrupted before being recorded run again", async () => {
  await clickhouse().command({ query: "TRUNCATE TABLE migrations" });
  expect(await migrate()).toBe(readdirSync("prisma/clickhouse").length);
  expect(await migrate()).toBe(0);
});

test("data from a newer version is refused before anything is applied", async () => {
  await clickhouse().command({ query: "TRUNCATE TABLE migrations" });
  const newest = knownMigrations().findLast((name) => !name.endsWith(".sql"));
  await expect(migrate(knownMigrations().filter((name) => name !== newest))).rejects.toThrow(
    `newer Gatehouse (migration ${newest})`,
  );
  expect(await migrate()).toBe(readdirSync("prisma/clickhouse").length);
});

test("for a cluster, every table becomes a replicated one under a distributed one, in SQL that ClickHouse can parse", async () => {
  const statements = [
    ...readdirSync("prisma/clickhouse").flatMap(clickHouseStatementsOf),
    "ALTER TABLE events DELETE WHERE 1",
    "TRUNCATE TABLE clicks",
  ];
  const rewritten = statements.flatMap((statement) => onCluster("main", statement));
  for (const query of rewritten) {
    await (await clickhouse().query({ query: "SELECT formatQuery({query:String})", query_params: { query } })).text();
    expect(query).toMatch(/^\w+ TABLE (IF NOT EXISTS )?\w+ ON CLUSTER 'main'/);
  }
  expect(rewritten.join("\n")).toMatch(
    /visits_local[^;]*ReplicatedReplacingMergeTree\('[^']+', '\{replica\}', version, is_deleted\)/,
  );
  expect(rewritten).toContain(
    "CREATE TABLE IF NOT EXISTS visits ON CLUSTER 'main' AS visits_local ENGINE = Distributed('main', currentDatabase(), visits_local, cityHash64(site_id))",
  );
  expect(rewritten).toContain("ALTER TABLE events_local ON CLUSTER 'main' DELETE WHERE 1");
});

test("key rotation covers every column that the schema calls encrypted", async () => {
  const schema = readdirSync("prisma/schema")
    .map((file) => readFileSync(`prisma/schema/${file}`, "utf8"))
    .join("\n");
  const marked = [...schema.matchAll(/^model (\w+) \{([\s\S]*?)^\}/gm)].flatMap(([, model, body]) =>
    [...body.matchAll(/\/\/\/ Encrypted.*\n\s*(\w+)/g)].map(([, column]) => `${model}.${column}`),
  );
  expect(marked.sort()).toEqual(ENCRYPTED_COLUMNS.map(([table, column]) => `${table}.${column}`).sort());
  expect(await reencrypt()).toBe(0);
});
