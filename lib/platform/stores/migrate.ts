import { setTimeout as pause } from "node:timers/promises";
import pg from "pg";
import { settings, storeUrl } from "../config/settings";
import { hashSecret } from "../crypto/secrets";
import { HOUR } from "../durations";
import { clickhouse, command, queryAllTenants } from "./clickhouse";
import { LOCAL_DISK_SETTINGS, withoutTableSettings } from "./locked-settings";
import { applyToPostgres, preparePostgres } from "./migrate-postgres";
import {
  isAdditive,
  isForClickHouse,
  knownMigrations,
  type Migration,
  matchesChecksum,
  readMigration,
  statementsOf,
} from "./migration-files";
import { requireStoreVersions } from "./store-versions";

export { knownMigrations };

const OWNER_APPLICATION = "gatehouse owner";

interface Applied {
  name: string;
  /** Missing for the ClickHouse migrations that the first release applied. */
  checksum?: string;
}

/** A connection as the tables' owner, who can change the schema but sees no row. */
export async function withOwner<T>(work: (owner: pg.Client) => Promise<T>): Promise<T> {
  const owner = new pg.Client({
    connectionString: storeUrl("DATABASE_URL"),
    connectionTimeoutMillis: 10_000,
    application_name: OWNER_APPLICATION,
  });
  owner.on("error", () => {});
  await owner.connect();
  try {
    return await work(owner);
  } finally {
    await owner.end();
  }
}

async function clickHouseLedgerColumns(): Promise<string[]> {
  const columns = await queryAllTenants<{ name: string }>(
    "SELECT name FROM system.columns WHERE database = currentDatabase() AND table = 'migrations'",
  );
  return columns.map(({ name }) => name);
}

/** Only reads: on a cluster, even a CREATE that has nothing to do waits for the replicas. */
async function readLedgers(owner: pg.Client): Promise<Applied[]> {
  const applied: Applied[] = [];
  const { rows } = await owner.query("SELECT to_regclass('_prisma_migrations') AS ledger");
  if (rows[0].ledger) {
    const ledger = await owner.query<Applied>(
      "SELECT migration_name AS name, checksum FROM _prisma_migrations ORDER BY 1",
    );
    applied.push(...ledger.rows);
  }
  if ((await clickHouseLedgerColumns()).length > 0) {
    applied.push(...(await queryAllTenants<Applied>("SELECT * FROM migrations ORDER BY name")));
  }
  return applied;
}

export async function appliedMigrations(): Promise<string[]> {
  return (await withOwner(readLedgers)).map(({ name }) => name);
}

/** Throws if this code cannot work with what has been applied. */
function findPending(applied: Applied[], wanted: string[]): string[] {
  for (const { name, checksum } of applied) {
    if (!wanted.includes(name)) {
      if (isAdditive(name)) continue;
      throw new Error(`This data was written by a newer Gatehouse (migration ${name}), and has been left as it is.`);
    }
    if (checksum && !matchesChecksum(readMigration(name), checksum)) {
      throw new Error(`The migration ${name} has been edited since it was applied. Put its original file back.`);
    }
  }
  return knownMigrations().filter((name) => wanted.includes(name) && !applied.some((done) => done.name === name));
}

export async function pendingMigrations(): Promise<string[]> {
  return findPending(await withOwner(readLedgers), knownMigrations());
}

async function lockedTableSettings(): Promise<string[]> {
  const locked = await queryAllTenants<{ name: string }>("SELECT name FROM system.merge_tree_settings WHERE readonly");
  return LOCAL_DISK_SETTINGS.filter((setting) => locked.some(({ name }) => name === setting));
}

/** ClickHouse has no transactions, so each statement must be safe to run again. */
async function applyToClickHouse(migration: Migration): Promise<void> {
  const locked = await lockedTableSettings();
  const run = (statement: string): Promise<unknown> => command(withoutTableSettings(statement, locked));
  if (!(await clickHouseLedgerColumns()).includes("checksum")) {
    await run(`CREATE TABLE IF NOT EXISTS migrations (name String)
      ENGINE = MergeTree ORDER BY name SETTINGS fsync_after_insert = 1`);
    await command("ALTER TABLE migrations ADD COLUMN IF NOT EXISTS checksum String");
  }
  for (const statement of statementsOf(migration)) await run(statement);
  const values = [{ name: migration.name, checksum: hashSecret(migration.sql) }];
  await clickhouse().insert({ table: "migrations", values, format: "JSONEachRow" });
}

/** Asks again and again, because a statement that waited for the lock would hold up the other host's concurrent index. */
async function takeMigrationLock(owner: pg.Client): Promise<void> {
  const deadline = Date.now() + 6 * HOUR;
  while (Date.now() < deadline) {
    const { rows } = await owner.query("SELECT pg_try_advisory_lock(hashtext('gatehouse migrations')) AS locked");
    if (rows[0].locked) return;
    await pause(250);
  }
  throw new Error("Another host has been migrating for six hours.");
}

/** Web and worker keep connections open for as long as they run, on whichever host that is. */
async function isServerConnected(owner: pg.Client): Promise<boolean> {
  const { rowCount } = await owner.query(
    `SELECT FROM pg_stat_activity WHERE datname = current_database() AND usename = session_user
       AND backend_type = 'client backend' AND application_name <> $1 LIMIT 1`,
    [OWNER_APPLICATION],
  );
  return rowCount === 1;
}

/** Which migrations may be applied while a server is using the stores. */
export type BesideServer = "any" | "additive" | "none";

/** Applies those of the wanted migrations that are missing, and returns how many that was. Several hosts may call it at once. */
export function migrate(wanted: string[] = knownMigrations(), besideServer: BesideServer = "any"): Promise<number> {
  return withOwner(async (owner) => {
    await requireStoreVersions(owner);
    await takeMigrationLock(owner);
    const pending = findPending(await readLedgers(owner), wanted);
    if (besideServer !== "any" && (await isServerConnected(owner))) {
      const blocked = pending.find((name) => besideServer === "none" || !isAdditive(name));
      if (blocked)
        throw new Error(`An older Gatehouse is running, and this one needs the migration ${blocked}. Stop it first.`);
      if (pending.length === 0) return 0;
    }

    if (pending.length > 0) await preparePostgres(owner);
    for (const migration of pending.map(readMigration)) {
      await (isForClickHouse(migration.name) ? applyToClickHouse(migration) : applyToPostgres(owner, migration));
    }
    if (!settings().REDIS_URL) await (await import("bullmq")).runMigrations(owner);
    return pending.length;
  });
}
