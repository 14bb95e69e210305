import { randomUUID } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import pg from "pg";
import { settings, storeUrl } from "../config/settings";
import { hashSecret } from "../crypto/secrets";
import { projectPath } from "../process/project-path";
import { clickhouse, command } from "./clickhouse";

const POSTGRES_FOLDER = "prisma/migrations";
const CLICKHOUSE_FOLDER = "prisma/clickhouse";

// Prisma's own ledger, so that its command line agrees on what has been applied.
const POSTGRES_LEDGER = `CREATE TABLE IF NOT EXISTS _prisma_migrations (
  id varchar(36) PRIMARY KEY, checksum varchar(64) NOT NULL, finished_at timestamptz,
  migration_name varchar(255) NOT NULL, logs text, rolled_back_at timestamptz,
  started_at timestamptz NOT NULL DEFAULT now(), applied_steps_count integer NOT NULL DEFAULT 0)`;

const CLICKHOUSE_LEDGER = `CREATE TABLE IF NOT EXISTS migrations (name String)
  ENGINE = MergeTree ORDER BY name SETTINGS fsync_after_insert = 1`;

function migrationsIn(folder: string): string[] {
  return readdirSync(projectPath(folder))
    .filter((name) => /^\d/.test(name))
    .sort();
}

export function knownMigrations(): string[] {
  return [POSTGRES_FOLDER, CLICKHOUSE_FOLDER].flatMap(migrationsIn);
}

async function appliedMigrations(owner: pg.Client): Promise<string[]> {
  await owner.query(POSTGRES_LEDGER);
  await command(CLICKHOUSE_LEDGER);
  const inPostgres = await owner.query<{ name: string }>("SELECT migration_name AS name FROM _prisma_migrations");
  const inClickHouse = await clickhouse().query({ query: "SELECT name FROM migrations", format: "JSONEachRow" });
  return [...inPostgres.rows, ...(await inClickHouse.json<{ name: string }>())].map(({ name }) => name);
}

/** A migration commits with its ledger row, so an interrupted one leaves nothing behind. */
async function applyToPostgres(owner: pg.Client, name: string): Promise<void> {
  const sql = readFileSync(projectPath(POSTGRES_FOLDER, name, "migration.sql"), "utf8");
  await owner.query("BEGIN");
  await owner.query(sql);
  await owner.query(
    `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
     VALUES ($1, $2, $3, now(), 1)`,
    [randomUUID(), hashSecret(sql), name],
  );
  await owner.query("COMMIT");
}

export function clickHouseStatementsOf(name: string): string[] {
  const sql = readFileSync(projectPath(CLICKHOUSE_FOLDER, name), "utf8").replace(/^\s*--.*$/gm, "");
  return sql.split(/;\s*$/m).filter((statement) => statement.trim());
}

/** ClickHouse has no transactions, so each statement must be safe to run again. */
async function applyToClickHouse(name: string): Promise<void> {
  for (const statement of clickHouseStatementsOf(name)) await command(statement);
  await clickhouse().insert({ table: "migrations", values: [{ name }], format: "JSONEachRow" });
}

/** A connection as the tables' owner, who can change the schema but sees no row. */
export async function withOwner<T>(work: (owner: pg.Client) => Promise<T>): Promise<T> {
  const owner = new pg.Client({ connectionString: storeUrl("DATABASE_URL"), connectionTimeoutMillis: 10_000 });
  owner.on("error", () => {});
  await owner.connect();
  try {
    return await work(owner);
  } finally {
    await owner.end();
  }
}

/** Applies those of the wanted migrations that are missing, and returns how many that was. Several hosts may call it at once. */
export function migrate(wanted: string[] = knownMigrations()): Promise<number> {
  return withOwner(async (owner) => {
    await owner.query("SELECT pg_advisory_lock(hashtext('gatehouse migrations'))");
    const applied = await appliedMigrations(owner);
    const unknown = applied.find((name) => !wanted.includes(name));
    if (unknown)
      throw new Error(`This data was written by a newer Gatehouse (migration ${unknown}), and has been left as it is.`);

    const isPending = (name: string): boolean => wanted.includes(name) && !applied.includes(name);
    for (const name of migrationsIn(POSTGRES_FOLDER).filter(isPending)) await applyToPostgres(owner, name);
    for (const name of migrationsIn(CLICKHOUSE_FOLDER).filter(isPending)) await applyToClickHouse(name);
    if (!settings().REDIS_URL) await (await import("bullmq")).runMigrations(owner);
    return wanted.filter(isPending).length;
  });
}
