import { existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import type pg from "pg";
import { z } from "zod";
import { currentKey } from "@/lib/platform/crypto/keyring";
import { copyFiles } from "@/lib/platform/files/file-store";
import { openFolderStore } from "@/lib/platform/files/folder-store";
import { fileStore } from "@/lib/platform/files/open-file-store";
import { whileAllDrainsArePaused } from "@/lib/platform/inbox/drain-inbox";
import { jobsIn } from "@/lib/platform/jobs/inspect-jobs";
import { dataTables } from "@/lib/platform/stores/clickhouse";
import { crossTenantPool } from "@/lib/platform/stores/cross-tenant-database";
import { knownMigrations } from "@/lib/platform/stores/migrate";
import { BACKUP_FORMAT, MANIFEST_FILE, type Manifest, writeTable } from "../backup-files";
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
    yield rows;
  }
  yield [...jobs.values()];
}

/**
 * Copies a running instance into a folder. The drain is paused while PostgreSQL's snapshot is taken and ClickHouse is
 * read, so each event is in exactly one of the two; new ones are still accepted, and wait in the inbox.
 */
export async function backUp(folder: string, secretKeys: string[] | undefined): Promise<Manifest> {
  if (existsSync(folder) && readdirSync(folder).length > 0) throw new Error(`${folder} is not empty.`);
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const manifest: Manifest = {
    format: BACKUP_FORMAT,
    created_at: new Date().toISOString(),
    migrations: knownMigrations(),
    key_id: currentKey("encryption").id,
    secret_keys: secretKeys,
    postgres: {},
    clickhouse: {},
  };

  const snapshot = await crossTenantPool().connect();
  try {
    const { tables, jobs } = await whileAllDrainsArePaused(async () => {
      // Listed on both sides of the snapshot, so that none slips through. A job is safe to run twice.
      const jobsBefore = await queuedJobs();
      await snapshot.query("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY");
      const found = { tables: await tablesInOrder(snapshot), jobs: new Map([...jobsBefore, ...(await queuedJobs())]) };
      for (const table of await dataTables())
        manifest.clickhouse[table.name] = await writeTable(
          folder,
          "clickhouse",
          table.name,
          dumpClickHouseTable(table),
        );
      return found;
    });
    for (const table of tables) {
      const rows = table === "OutboxJob" ? outboxWith(snapshot, jobs) : dumpPostgresTable(snapshot, table);
      manifest.postgres[table] = await writeTable(folder, "postgres", table, rows);
    }
  } finally {
    snapshot.release(true);
  }

  await copyFiles(fileStore(), openFolderStore(path.resolve(folder, "files")));
  writeFileSync(path.join(folder, MANIFEST_FILE), JSON.stringify(manifest, null, 2), { mode: 0o600, flush: true });
  return manifest;
}
