import { randomUUID } from "node:crypto";
import { setTimeout as pause } from "node:timers/promises";
import type pg from "pg";
import { hashSecret } from "../crypto/secrets";
import { SECOND } from "../durations";
import { type Migration, statementsOf } from "./migration-files";
import { codeOf } from "./store-errors";

// Prisma's own ledger, so that its command line agrees on what has been applied.
const LEDGER = `CREATE TABLE IF NOT EXISTS _prisma_migrations (
  id varchar(36) PRIMARY KEY, checksum varchar(64) NOT NULL, finished_at timestamptz,
  migration_name varchar(255) NOT NULL, logs text, rolled_back_at timestamptz,
  started_at timestamptz NOT NULL DEFAULT now(), applied_steps_count integer NOT NULL DEFAULT 0)`;

// The first migration would grant these TO CURRENT_USER, which crashes some Supabase servers. It skips what is granted.
const ROLES = `DO $$ DECLARE name text; BEGIN
  FOREACH name IN ARRAY ARRAY['gatehouse_tenant', 'gatehouse_system', 'gatehouse_retention'] LOOP
    IF to_regrole(name) IS NULL THEN EXECUTE format('CREATE ROLE %I NOLOGIN NOBYPASSRLS', name); END IF;
    IF NOT pg_has_role(name, 'SET') THEN
      EXECUTE format('GRANT %I TO %I WITH INHERIT FALSE, SET TRUE', name, current_user);
    END IF;
  END LOOP;
END $$`;

/** Every query on a table queues behind a migration that waits for it, so the migration soon gives way and tries again. */
const LOCK_TIMEOUT = "3s";
const TRIES = 12;
const LOCK_NOT_AVAILABLE = "55P03";

export async function preparePostgres(owner: pg.Client): Promise<void> {
  await owner.query(LEDGER);
  await owner.query(ROLES);
}

function isMarked({ sql }: Migration, mark: "data" | "concurrently"): boolean {
  return new RegExp(`^-- gatehouse: ${mark}\\s*$`, "m").test(sql);
}

/** The tables' owner sees no rows, so its UPDATE would succeed and change nothing. */
function refuseBlindChange({ name, sql }: Migration): void {
  const outsideFunctions = sql.replace(/\bAS \$\$[\s\S]*?\$\$/g, "");
  const changes = outsideFunctions.matchAll(/(?:^|[;(])\s*(?:UPDATE|DELETE FROM|MERGE INTO)\s+("\w+")/gim);
  for (const [, table] of changes) {
    if (sql.includes(`ALTER TABLE ${table} NO FORCE ROW LEVEL SECURITY`)) continue;
    throw new Error(`The migration ${name} would see no rows of ${table}. Begin it with "-- gatehouse: data".`);
  }
}

async function record(owner: pg.Client, { name, sql }: Migration): Promise<void> {
  await owner.query(
    `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
     VALUES ($1, $2, $3, now(), 1)`,
    [randomUUID(), hashSecret(sql), name],
  );
}

/** A migration commits with its ledger row, so an interrupted one leaves nothing behind. */
async function applyInTransaction(owner: pg.Client, migration: Migration): Promise<void> {
  await owner.query(`BEGIN; SET LOCAL lock_timeout = '${LOCK_TIMEOUT}'`);
  if (isMarked(migration, "data")) await owner.query("SET LOCAL ROLE gatehouse_system");
  await owner.query(migration.sql);
  await owner.query("RESET ROLE");
  await record(owner, migration);
  await owner.query("COMMIT");
}

/** A concurrent build that was cut off leaves an unusable index, which IF NOT EXISTS would take for a finished one. */
async function applyConcurrently(owner: pg.Client, migration: Migration): Promise<void> {
  await owner.query("SET lock_timeout = '20min'");
  const { rows } = await owner.query<{ index: string }>(
    "SELECT indexrelid::regclass::text AS index FROM pg_index WHERE NOT indisvalid",
  );
  for (const { index } of rows)
    if (migration.sql.includes(index)) await owner.query(`DROP INDEX CONCURRENTLY ${index}`);
  for (const statement of statementsOf(migration)) await owner.query(statement);
  await record(owner, migration);
}

export async function applyToPostgres(owner: pg.Client, migration: Migration): Promise<void> {
  if (!isMarked(migration, "data")) refuseBlindChange(migration);
  if (isMarked(migration, "concurrently")) return applyConcurrently(owner, migration);
  for (let attempt = 1; ; attempt++) {
    try {
      return await applyInTransaction(owner, migration);
    } catch (error) {
      await owner.query("ROLLBACK").catch(() => {});
      if (codeOf(error) !== LOCK_NOT_AVAILABLE) throw error;
      if (attempt === TRIES)
        throw new Error(`The migration ${migration.name} needs a table that stays locked. Try again later.`);
      await pause(2 * SECOND);
    }
  }
}
