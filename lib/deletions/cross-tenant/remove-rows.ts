import { command, dataTables, queryAllTenants } from "@/lib/platform/stores/clickhouse";
import { type HiddenRows, hiddenRowsSql } from "../hidden-rows";

/** One mutation for each table that has such rows, whatever the number of tenants. */
export async function removeRows(hidden: HiddenRows): Promise<void> {
  const tables = (await dataTables()).map(({ name }) => name);
  // The list of hidden visits goes last, because the other tables' conditions read it.
  for (const table of [...tables.filter((name) => name !== "hidden_visits"), "hidden_visits"]) {
    const condition = hiddenRowsSql(hidden, table);
    if (!condition) continue;
    // Even a mutation that finds nothing renames every part of the table, so it is worth looking first.
    const found = await queryAllTenants(`SELECT 1 FROM ${table} WHERE ${condition} LIMIT 1`);
    if (found.length > 0) await command(`ALTER TABLE ${table} DELETE WHERE ${condition}`);
  }
}
