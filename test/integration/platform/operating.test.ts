import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { eventsTopic } from "@/lib/ingest/cross-tenant/events-topic";
import { examineInstance } from "@/lib/operator/cross-tenant/doctor";
import { ENCRYPTED_COLUMNS, reencrypt } from "@/lib/operator/cross-tenant/reencrypt";
import { settings } from "@/lib/platform/config/settings";
import { drainInbox } from "@/lib/platform/inbox/drain-inbox";
import { countSetAside, retrySetAside } from "@/lib/platform/inbox/set-aside";
import { clickhouse } from "@/lib/platform/stores/clickhouse";
import { onCluster } from "@/lib/platform/stores/cluster-sql";
import { knownMigrations, migrate, withOwner } from "@/lib/platform/stores/migrate";
import { applyToPostgres } from "@/lib/platform/stores/migrate-postgres";
import { readMigration, statementsOf } from "@/lib/platform/stores/migration-files";
import { openPool } from "@/lib/platform/stores/pools";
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
  const newest = knownMigrations().findLast((name) => !/(\.sql|_additive)$/.test(name));
  await expect(migrate(knownMigrations().filter((name) => name !== newest))).rejects.toThrow(
    `newer Gatehouse (migration ${newest})`,
  );
  expect(await migrate()).toBe(readdirSync("prisma/clickhouse").length);
});

test("for a cluster, every table becomes a replicated one under a distributed one, in SQL that ClickHouse can parse", async () => {
  const statements = [
    ...readdirSync("prisma/clickhouse").map(readMigration).flatMap(statementsOf),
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

const asOwner = (sql) => withOwner((owner) => owner.query(sql));
const apply = (name, sql) => withOwner((owner) => applyToPostgres(owner, { name, sql }));

test("a data migration sees every row, and one that would see none is refused", async () => {
  const { api, addSite } = await createTenant();
  const { domain } = await addSite();
  const update = `UPDATE "Site" SET timezone = 'Europe/Paris' WHERE domain = '${domain}';`;
  await expect(apply("3001_blind", update)).rejects.toThrow('would see no rows of "Site"');
  await apply("3001_zones_additive", `-- gatehouse: data\n${update}`);
  expect((await api.get(`/api/v1/sites/${domain}`)).body.timezone).toBe("Europe/Paris");
  // To this code, that is an additive migration of a newer version.
  expect(await migrate()).toBe(0);
});

test("an index is built concurrently, also after a try that failed", async () => {
  const sql = `-- gatehouse: concurrently\nCREATE UNIQUE INDEX CONCURRENTLY IF NOT EXISTS trial_n ON trial (n);`;
  await asOwner("CREATE TABLE trial AS SELECT 1 AS n FROM generate_series(1, 2)");
  await expect(apply("3002_index_additive", sql)).rejects.toThrow("could not create unique index");
  await asOwner("TRUNCATE trial");
  await apply("3002_index_additive", sql);
  expect((await asOwner("SELECT indisvalid FROM pg_index WHERE indrelid = 'trial'::regclass")).rows).toEqual([
    { indisvalid: true },
  ]);
});

test("a migration that waits for a lock lets other queries past, and finishes later", async () => {
  await withOwner(async (reader) => {
    await reader.query("CREATE TABLE busy ()");
    await reader.query("BEGIN; SELECT FROM busy");
    const applying = apply("3003_column_additive", "ALTER TABLE busy ADD COLUMN n int");
    const waiting = "SELECT FROM pg_locks WHERE NOT granted AND relation = 'busy'::regclass";
    await expect.poll(async () => (await asOwner(waiting)).rowCount).toBe(1);
    await asOwner("SELECT FROM busy");
    await reader.query("COMMIT");
    await applying;
  });
  expect((await asOwner("SELECT n FROM busy")).rows).toEqual([]);
});

test("a migration that was edited after it ran is refused", async () => {
  const reverse = () => asOwner("UPDATE _prisma_migrations SET checksum = reverse(checksum)");
  await reverse();
  await expect(migrate().finally(reverse)).rejects.toThrow("has been edited since it was applied");
});

test("options in DATABASE_URL do not take the pool's role away", async () => {
  const { DATABASE_URL } = settings();
  settings().DATABASE_URL = `${DATABASE_URL}?options=-c%20work_mem%3D8MB`;
  const pool = openPool("gatehouse_system", 1);
  settings().DATABASE_URL = DATABASE_URL;
  const { rows } = await pool.query("SELECT current_user AS role").finally(() => pool.end());
  expect(rows).toEqual([{ role: "gatehouse_system" }]);
});

test("a filter too long for a bound value is answered, and its text stays text", async () => {
  const { api, addSite } = await createTenant();
  const site = await addSite();
  await send(site, "/it's");
  await drainInbox([eventsTopic]);
  const paths = Array.from({ length: 900 }, (_, index) => `/${"я".repeat(26)}/${index}`);
  const filters = [["is", "event:page", [...paths, "/it's", "\\') OR 1 -- {owner:UUID}"]]];
  const { body } = await api.post("/api/v2/query", {
    site_id: site.domain,
    metrics: ["pageviews"],
    date_range: "all",
    filters,
  });
  expect(body.results[0].metrics).toEqual([1]);
});

test("without a worker, the process is live and ready although it is not healthy", async () => {
  const paths = ["/api/system/health/live", "/api/system/health/ready", "/api/health"];
  const answers = await Promise.all(paths.map((path) => fetch(process.env.BASE_URL + path)));
  expect(answers.map(({ status }) => status)).toEqual([200, 200, 503]);
});

test("the server notices a proxy that it does not trust and a missing BASE_URL, and doctor says so", async () => {
  const finding = async () => (await examineInstance()).find(([subject]) => subject === "Address").join(" ");
  await client().post("/api/event", {}, { "x-forwarded-for": "203.0.113.9" });
  expect(await finding()).toMatch(/^Address ok/);
  await client().get("/login", { "x-forwarded-for": "203.0.113.9", "x-forwarded-host": "stats.example" });
  await expect.poll(finding).toMatch(/^Address warn .*127\.0\.0\.1 that TRUSTED_PROXIES.*as stats\.example.*BASE_URL/);
});
