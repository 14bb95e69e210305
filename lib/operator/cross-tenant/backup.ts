import { existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import type pg from "pg";
import { z } from "zod";
import { loadAllExpiries } from "@/lib/deletions/cross-tenant/expire-rows";
import type { HiddenRows } from "@/lib/deletions/hidden-rows";
import { currentKey } from "@/lib/platform/crypto/keyring";
import { copyFiles } from "@/lib/platform/files/file-store";
import { openFolderStore } from "@/lib/platform/files/folder-store";
import { fileStore } from "@/lib/platform/files/open-file-store";
import { whileAllDrainsArePaused } from "@/lib/platform/inbox/pause-drain";
import { jobsIn } from "@/lib/platform/jobs/inspect-jobs";
import type { PendingDeletion } from "@/lib/platform/prisma/client";
import { type DataTable, dataTables } from "@/lib/platform/stores/clickhouse";
import { crossTenantPool } from "@/lib/platform/stores/cross-tenant-database";
import { ifLockIsFree } from "@/lib/platform/stores/instance-lock";
import { appliedMigrations, knownMigrations } from "@/lib/platform/stores/migrate";
import { isBackedUp } from "@/lib/privacy/tables";
import { BACKUP_FORMAT, MANIFEST_FILE, type Manifest, writeTable } from "../backup-files";
import { BACKUP_LOCK, canTakeSnapshots, dropSnapshots, takeSnapshots } from "./clickhouse-snapshot";
import { dumpClickHouseTable } from "./clickhouse-tables";
import { dumpPostgresTable, tablesInOrder } from "./postgres-tables";

/** Unfinished jobs as outbox rows, which a restored instance relays to whichever queue it has. Scheduled ones make themselves. */
async function queuedJobs(): Promise<[string, string][]> {
  const jobs = (await jobsIn("waiting", "active", "delayed", "failed")).filter(
    ({ id }) => z.uuid().safeParse(id).success,
  );
  return jobs.map(({ id = "", name, data }) => [
    id,
    JSON.stringify({ id, name, organizationId: data.organizationId, arguments: data, runAt: new Date() }),
  ]);
}

async function* outboxWith(client: pg.ClientBase, jobs: Map<string, string>): AsyncIterable<string[]> {
  for await (const rows of dumpPostgresTable(client, "OutboxJob")) {
    for (const row of rows) jobs.delete(JSON.parse(row).id);
    // The queues are not part of a backup, so every job must be relayed again.
    yield rows.map((row) => JSON.stringify({ ...JSON.parse(row), relayedAt: null }));
  }
  yield [...jobs.values()];
}

async function* noRows(): AsyncIterable<string[]> {}

async function dumpClickHouse(
  folder: string,
  manifest: Manifest,
  tables: DataTable[],
  hidden: HiddenRows,
): Promise<void> {
  for (const table of tables) {
    manifest.clickhouse[table.name] = await writeTable(
      folder,
      "clickhouse",
      table.name,
      dumpClickHouseTable(table, hidden),
    );
  }
}

/** The first release deleted rows at once, and has no such table. */
async function pendingDeletions(postgres: pg.ClientBase): Promise<PendingDeletion[]> {
  const { rows } = await postgres.query(`SELECT to_regclass('"PendingDeletion"') AS found`);
  return rows[0].found ? (await postgres.query<PendingDeletion>(`SELECT * FROM "PendingDeletion"`)).rows : [];
}

/**
 * The drain is paused while both stores' snapshots are taken, so each event is in exactly one of the two. New events
 * are still accepted in that moment, and wait in the inbox.
 */
async function dumpStores(folder: string, manifest: Manifest, postgres: pg.ClientBase): Promise<void> {
  const clickHouseTables = (await dataTables()).filter(({ name }) => isBackedUp(name));
  // An older schema may lack the columns that say what has expired. Those rows are then hidden after a restore.
  const isCurrent = knownMigrations().every((name) => manifest.migrations.includes(name));
  const expiries = isCurrent ? await loadAllExpiries() : [];
  // Listed on both sides of the snapshot, so that none slips through. A job is safe to run twice.
  const jobsBefore = await queuedJobs();
  const hidden = await whileAllDrainsArePaused(async () => {
    await postgres.query("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY");
    const deletions = await pendingDeletions(postgres);
    if (canTakeSnapshots()) await takeSnapshots(clickHouseTables);
    else await dumpClickHouse(folder, manifest, clickHouseTables, { deletions, expiries });
    return { deletions, expiries };
  });
  const jobs = new Map([...jobsBefore, ...(await queuedJobs())]);

  for (const table of await tablesInOrder(postgres)) {
    const rows = table === "OutboxJob" ? outboxWith(postgres, jobs) : dumpPostgresTable(postgres, table);
    manifest.postgres[table] = await writeTable(folder, "postgres", table, isBackedUp(table) ? rows : noRows());
  }
  // An open snapshot keeps PostgreSQL from clearing out the inbox's dead rows, so it ends before the long part.
  await postgres.query("COMMIT");
  if (canTakeSnapshots()) await dumpClickHouse(folder, manifest, clickHouseTables, hidden);
}

/** Copies a running instance into a folder, under the schema that it has now. */
export async function backUp(folder: string, secretKeys: string[] | undefined): Promise<Manifest> {
  if (existsSync(folder) && readdirSync(folder).length > 0) throw new Error(`${folder} is not empty.`);
  const migrations = await appliedMigrations();
  if (migrations.length === 0)
    throw new Error("These stores are empty. Check DATA_DIR, or DATABASE_URL and CLICKHOUSE_URL.");
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const manifest: Manifest = {
    format: BACKUP_FORMAT,
    created_at: new Date().toISOString(),
    migrations,
    key_id: currentKey("encryption").id,
    secret_keys: secretKeys,
    postgres: {},
    clickhouse: {},
  };

  const hasRun = await ifLockIsFree(BACKUP_LOCK, async () => {
    await dropSnapshots();
    const postgres = await crossTenantPool().connect();
    try {
      await dumpStores(folder, manifest, postgres);
    } finally {
      postgres.release(true);
      await dropSnapshots();
    }
  });
  if (!hasRun) throw new Error("Another backup is running.");

  await copyFiles(fileStore(), openFolderStore(path.resolve(folder, "files")));
  writeFileSync(path.join(folder, MANIFEST_FILE), JSON.stringify(manifest, null, 2), { mode: 0o600, flush: true });
  return manifest;
}
