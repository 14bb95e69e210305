import type pg from "pg";
import { settings } from "../config/settings";
import { queryAllTenants } from "./clickhouse";

export function requireVersion(store: string, found: string, least: string): void {
  const isOlder = found.localeCompare(least, "en", { numeric: true }) < 0;
  if (isOlder) throw new Error(`${store} ${least} or later is needed; this is ${found}.`);
}

export async function requireStoreVersions(postgres: pg.Client): Promise<void> {
  const { rows } = await postgres.query("SHOW server_version");
  requireVersion("PostgreSQL", rows[0].server_version, "16");
  const [clickhouse] = await queryAllTenants<{ version: string }>("SELECT version() AS version");
  // Before 25.1 the tables' UUID columns are refused. Before 25.4, a subquery over several shards loses its FINAL.
  requireVersion("ClickHouse", clickhouse?.version ?? "", settings().CLICKHOUSE_CLUSTER ? "25.4" : "25.1");
}
