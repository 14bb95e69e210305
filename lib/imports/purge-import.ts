import { fileStore } from "@/lib/platform/files/open-file-store";
import type { TenantJobRun } from "@/lib/platform/jobs/handle-job";
import type { Import } from "@/lib/platform/prisma/client";
import { changeOwnedRows, queryOwnedRows } from "@/lib/platform/stores/tenant-clickhouse";
import { uploadKey } from "./import-schema";
import { removeScratchFolder } from "./read/receive-upload";

async function deleteImportedRows({ id, siteId, organizationId }: Import, tables: string[]): Promise<void> {
  if (!siteId) return;
  const site = { id: siteId, organizationId };
  const own = "site_id = {owner:UUID} AND import_id = {id:UUID}";
  for (const table of tables) {
    // A deletion rewrites parts that other sites share, so it is worth looking first.
    const found = await queryOwnedRows(site, `SELECT 1 FROM ${table} WHERE ${own} LIMIT 1`, { id });
    if (found.length > 0) await changeOwnedRows(site, `ALTER TABLE ${table} DELETE WHERE ${own}`, { id });
  }
}

/** Clears up after an import that has ended: its upload, and its data too unless it stands completed. */
export async function purgeImport({ transact, organizationId }: TenantJobRun, id: string): Promise<void> {
  await fileStore().remove(uploadKey({ organizationId, id }));
  // A worker that was killed leaves its copy behind.
  await removeScratchFolder(id);
  const record = await transact(({ db }) => db.import.findUnique({ where: { id } }));
  if (!record) return;
  const data = record.kind === "totals" ? ["imported_totals"] : ["events", "visits"];
  const stands = record.status === "completed" && !record.deletedAt;
  await deleteImportedRows(record, ["import_scratch", ...(stands ? [] : data)]);
  if (record.deletedAt) await transact(({ db }) => db.import.deleteMany({ where: { id } }));
}
