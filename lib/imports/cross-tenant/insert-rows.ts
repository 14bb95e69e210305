import { hash } from "node:crypto";
import { AppError } from "@/lib/platform/errors";
import type { Import } from "@/lib/platform/prisma/client";
import { command, insertOnce, isBadData, queryAllTenants } from "@/lib/platform/stores/clickhouse";

/**
 * Writes straight to ClickHouse, past the inbox, so that live events never queue behind an import. A batch is known
 * by the checkpoint that it leads to: one that was written just before a crash is sent again, and adds nothing.
 */
export async function insertImportedRows(
  { id, siteId }: Import,
  rowsByTable: Record<string, object[]>,
  checkpoint: object,
): Promise<void> {
  const owner = { site_id: siteId, import_id: id };
  for (const [table, rows] of Object.entries(rowsByTable)) {
    if (rows.length === 0) continue;
    const lines = rows.map((row) => JSON.stringify(Object.assign(row, owner))).join("\n");
    await insertOnce(table, lines, hash("sha256", JSON.stringify([id, table, checkpoint]))).catch((cause) => {
      throw isBadData(cause)
        ? new AppError("invalid", "The data holds a value that cannot be stored.", { cause })
        : cause;
    });
  }
}

/** The scratch table holds only running imports, so rewriting it is cheap. */
export async function dropScratchRows(siteId: string, importId: string): Promise<void> {
  const own = "site_id = {siteId:UUID} AND import_id = {importId:UUID}";
  const found = await queryAllTenants(`SELECT 1 FROM import_scratch WHERE ${own} LIMIT 1`, { siteId, importId });
  if (found.length > 0) await command(`ALTER TABLE import_scratch DELETE WHERE ${own}`, { siteId, importId });
}
