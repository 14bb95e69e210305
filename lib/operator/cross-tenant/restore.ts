import path from "node:path";
import { copyFiles } from "@/lib/platform/files/file-store";
import { openFolderStore } from "@/lib/platform/files/folder-store";
import { fileStore } from "@/lib/platform/files/open-file-store";
import { crossTenantPool } from "@/lib/platform/stores/cross-tenant-database";
import { knownMigrations, migrate, withOwner } from "@/lib/platform/stores/migrate";
import { type Manifest, readTable } from "../backup-files";
import { loadClickHouseTable } from "./clickhouse-tables";
import { loadPostgresTable, tablesInOrder } from "./postgres-tables";

async function hasAccounts(): Promise<boolean> {
  const isMigrated = await withOwner(async (owner) => (await tablesInOrder(owner)).includes("User"));
  return isMigrated && (await crossTenantPool().query(`SELECT FROM "User" LIMIT 1`)).rowCount === 1;
}

/** Throws, having changed nothing, unless this backup can go into these stores. */
export async function checkRestorable(manifest: Manifest): Promise<void> {
  const unknown = manifest.migrations.find((name) => !knownMigrations().includes(name));
  if (unknown)
    throw new Error(`This backup was made by a newer Gatehouse (migration ${unknown}). Upgrade to restore it.`);
  if (await hasAccounts())
    throw new Error("These stores already hold accounts. Restore into a new DATA_DIR, or into empty databases.");
}

/** Loads a backup under the schema that it was made with, then migrates. PostgreSQL goes last, so a failure can be retried. */
export async function restore(folder: string, manifest: Manifest): Promise<void> {
  await migrate(manifest.migrations);
  for (const table of Object.keys(manifest.clickhouse))
    await loadClickHouseTable(table, readTable(folder, manifest, "clickhouse", table));
  await copyFiles(openFolderStore(path.resolve(folder, "files")), fileStore());
  await withOwner(async (owner) => {
    await owner.query("BEGIN");
    for (const table of await tablesInOrder(owner))
      await loadPostgresTable(owner, table, readTable(folder, manifest, "postgres", table));
    await owner.query("COMMIT");
  });
  await migrate();
}
