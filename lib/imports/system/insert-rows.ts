import { randomUUID } from "node:crypto";
import { AppError } from "@/lib/platform/errors";
import type { Import } from "@/lib/platform/prisma/client";
import { insertOnce, isBadData } from "@/lib/platform/stores/clickhouse";

/** Writes straight to ClickHouse, past the inbox, so that live events never queue behind an import. */
export async function insertImportedRows({ id, siteId }: Import, table: string, rows: object[]): Promise<void> {
  if (rows.length === 0) return;
  const owner = { site_id: siteId, import_id: id };
  try {
    await insertOnce(table, rows.map((row) => JSON.stringify(Object.assign(row, owner))).join("\n"), randomUUID());
  } catch (cause) {
    throw isBadData(cause)
      ? new AppError("invalid", "The data holds a value that cannot be stored.", { cause })
      : cause;
  }
}
