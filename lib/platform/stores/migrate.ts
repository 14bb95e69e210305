import { randomUUID } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { runMigrations as migrateQueues } from "bullmq";
import pg from "pg";
import { settings, storeUrl } from "../config/settings";
import { projectPath } from "../project-path";
import { hashSecret } from "../secrets";
import { clickhouse } from "./clickhouse";

// Prisma's own ledger, so that its command line agrees on what has been applied.
const POSTGRES_LEDGER = `CREATE TABLE IF NOT EXISTS _prisma_migrations (
  id varchar(36) PRIMARY KEY, checksum varchar(64) NOT NULL, finished_at timestamptz,
  migration_name varchar(255) NOT NULL, logs text, rolled_back_at timestamptz,
  started_at timestamptz NOT NULL DEFAULT now(), applied_steps_count integer NOT NULL DEFAULT 0)`;

const CLICKHOUSE_LEDGER = `CREATE TABLE IF NOT EXISTS migrations (name String)
  ENGINE = MergeTree ORDER BY name SETTINGS fsync_after_insert = 1`;

function pendingMigrations(folder: string, applied: { name: string }[]): string[] {
  const known = readdirSync(projectPath(folder)).filter((name) => /^\d/.test(name));
  const unknown = applied.find(({ name }) => !known.includes(name));
  if (unknown) {
    throw new Error(`This data was written by a newer Gatehouse (migration ${unknown.name}). Upgrade to open it.`);
  }
  return known.filter((name) => !applied.some((row) => row.name === name)).sort();
}

async function pendingInPostgres(client: pg.Client): Promise<string[]> {
  await client.query(POSTGRES_LEDGER);
  const { rows } = await client.query("SELECT migration_name AS name FROM _prisma_migrations");
  return pendingMigrations("prisma/migrations", rows);
}

async function pendingInClickHouse(): Promise<string[]> {
  await clickhouse().command({ query: CLICKHOUSE_LEDGER });
  const result = await clickhouse().query({ query: "SELECT name FROM migrations", format: "JSONEachRow" });
  return pendingMigrations("prisma/clickhouse", await result.json());
}

/** A migration commits with its ledger row, so an interrupted one leaves nothing behind. */
async function applyToPostgres(client: pg.Client, name: string): Promise<void> {
  const sql = readFileSync(projectPath("prisma/migrations", name, "migration.sql"), "utf8");
  await client.query("BEGIN");
  await client.query(sql);
  await client.query(
    `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
     VALUES ($1, $2, $3, now(), 1)`,
    [randomUUID(), hashSecret(sql), name],
  );
  await client.query("COMMIT");
}

/** ClickHouse has no transactions, so each statement must be safe to run again. */
async function applyToClickHouse(name: string): Promise<void> {
  const sql = readFileSync(projectPath("prisma/clickhouse", name), "utf8").replace(/^\s*--.*$/gm, "");
  for (const query of sql.split(/;\s*$/m).filter((statement) => statement.trim())) {
    await clickhouse().command({ query });
  }
  await clickhouse().insert({ table: "migrations", values: [{ name }], format: "JSONEachRow" });
}

/** Brings both stores up to date and returns how many migrations that took. Several hosts may call it at once. */
export async function migrate(): Promise<number> {
  const client = new pg.Client({ connectionString: storeUrl("DATABASE_URL"), connectionTimeoutMillis: 10_000 });
  client.on("error", () => {});
  await client.connect();
  try {
    await client.query("SELECT pg_advisory_lock(hashtext('gatehouse migrations'))");
    const forPostgres = await pendingInPostgres(client);
    const forClickHouse = await pendingInClickHouse();
    for (const name of forPostgres) await applyToPostgres(client, name);
    for (const name of forClickHouse) await applyToClickHouse(name);
    if (!settings().REDIS_URL) await migrateQueues(client);
    return forPostgres.length + forClickHouse.length;
  } finally {
    await client.end();
  }
}
