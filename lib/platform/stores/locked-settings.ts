/**
 * These make a single server's disk safe. A service that keeps its tables elsewhere, as ClickHouse Cloud does, has no use
 * for them and may forbid them.
 */
export const LOCAL_DISK_SETTINGS = [
  "fsync_after_insert",
  "fsync_part_directory",
  "non_replicated_deduplication_window",
];

/** A CREATE TABLE without those of its closing settings. Any other statement stays as it is. */
export function withoutTableSettings(statement: string, names: string[]): string {
  const [, table, list] = /^(\s*CREATE TABLE[\s\S]*)\sSETTINGS ([^()]*)$/.exec(statement) ?? [];
  if (!table || !list || names.length === 0) return statement;
  const kept = list.split(",").filter((setting) => !names.includes(setting.replace(/=.*/s, "").trim()));
  return kept.length > 0 ? `${table} SETTINGS ${kept.join(",").trim()}` : table;
}
