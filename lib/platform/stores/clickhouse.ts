import { Readable } from "node:stream";
import { type ClickHouseClient, ClickHouseLogLevel, createClient } from "@clickhouse/client";
import { settings, storeUrl } from "../config/settings";
import { perProcess } from "../process/per-process";
import { LOCAL_SUFFIX, onCluster } from "./cluster-sql";
import { storeWatchdog, type Watch } from "./store-watchdog";

const CLUSTER_SETTINGS = {
  // An insert returns only once its shard has it, and a subquery runs on the shard that holds the site.
  distributed_foreground_insert: 1,
  distributed_product_mode: "local",
  // Writes and reads both go to a shard's first replica that is up, so a read finds what was just written.
  load_balancing: "in_order",
  prefer_localhost_replica: 0,
  // A replica that is down catches up later, and is not waited for. The others get nearly as long as a request may take.
  distributed_ddl_output_mode: "throw_only_active" as "throw",
  distributed_ddl_task_timeout: "570",
} as const;

/** ClickHouse Cloud spreads requests over replicas, and this has each catch up before it reads. One server ignores it. */
const SERVER_SETTINGS = { select_sequential_consistency: "1" } as const;

const COMMAND_SETTINGS = {
  mutations_sync: "2",
  // Deleting hidden visits reads their ids from another table, and may name thousands of sites.
  allow_nondeterministic_mutations: 1,
  max_query_size: String(2 ** 23),
  max_partitions_per_insert_block: "0",
  wait_end_of_query: 1,
} as const;

/** The bare client sees every tenant. Reads on a tenant's behalf go through tenant-clickhouse.ts. */
export const clickhouse: () => ClickHouseClient = perProcess(
  "clickhouse",
  () =>
    createClient({
      url: storeUrl("CLICKHOUSE_URL"),
      max_open_connections: 32,
      request_timeout: 600_000,
      clickhouse_settings: settings().CLICKHOUSE_CLUSTER ? CLUSTER_SETTINGS : SERVER_SETTINGS,
      log: { level: ClickHouseLogLevel.OFF },
    }),
  (client) => client.close(),
);

const watchdog = perProcess("clickhouse watchdog", () =>
  storeWatchdog({
    store: "ClickHouse",
    probe: () => clickhouse().command({ query: "SELECT 1", abort_signal: AbortSignal.timeout(5000) }),
    graceMs: 400,
  }),
);

export const watchClickHouse: Watch = (work) => watchdog()(work);

/** A statement that changes tables or rows, on one server or across the cluster. Returns once it is done. */
export async function command(statement: string, parameters: Record<string, unknown> = {}): Promise<void> {
  const cluster = settings().CLICKHOUSE_CLUSTER;
  for (const query of cluster ? onCluster(cluster, statement) : [statement]) {
    await clickhouse().command({
      query,
      query_params: parameters,
      clickhouse_settings: COMMAND_SETTINGS,
    });
  }
}

/** Starts the names of the copies that a backup reads from. */
export const SNAPSHOT_PREFIX = "snapshot_";

export interface DataTable {
  name: string;
  primaryKey: string;
  partitionKey: string;
  columns: string[];
}

/** The tables that hold tenants' rows, under the names that queries use. */
export async function dataTables(): Promise<DataTable[]> {
  const result = await clickhouse().query({
    query: `SELECT replaceRegexpOne(t.name, '${LOCAL_SUFFIX}$', '') AS name, primary_key AS primaryKey, partition_key AS partitionKey, groupArray(c.name) AS columns
      FROM system.tables t JOIN system.columns c ON c.database = t.database AND c.table = t.name
      WHERE t.database = currentDatabase() AND engine LIKE '%MergeTree' AND t.name NOT LIKE 'migrations%'
        AND NOT startsWith(t.name, '${SNAPSHOT_PREFIX}') GROUP BY ALL ORDER BY 1`,
    format: "JSONEachRow",
  });
  return result.json();
}

/** Reads across tenants, for sweeps. */
export async function queryAllTenants<Row>(query: string, parameters: Record<string, unknown> = {}): Promise<Row[]> {
  const result = await clickhouse().query({
    query,
    query_params: parameters,
    format: "JSONEachRow",
    clickhouse_settings: {
      output_format_json_quote_64bit_integers: 0,
      max_query_size: COMMAND_SETTINGS.max_query_size,
    },
  });
  return result.json<Row>();
}

/** Sending the same rows again under the same token adds nothing. Returns once the rows are on disk. */
export async function insertOnce(
  table: string,
  rows: string | Buffer,
  token: string,
  format: string = "JSONEachRow",
): Promise<void> {
  const { stream } = await clickhouse().exec({
    query: `INSERT INTO ${table} FORMAT ${format}`,
    values: Readable.from([typeof rows === "string" ? Buffer.from(rows) : rows], { objectMode: false }),
    clickhouse_settings: {
      insert_deduplication_token: token,
      async_insert: 0,
      // At the size of a batch, it takes half as much processor time again and ends no sooner.
      input_format_parallel_parsing: 0,
      max_partitions_per_insert_block: "0",
      wait_end_of_query: 1,
    },
  });
  await stream.toArray();
}

// ClickHouse's codes for text that cannot be read as its column's type.
const BAD_DATA_CODES = new Set(
  [6, 25, 26, 27, 33, 38, 41, 53, 69, 70, 72, 117, 130, 131, 321, 376, 407, 467].map(String),
);

/** Whether the rows themselves were refused, so that sending them again can never work. */
export function isBadData(error: unknown): boolean {
  return error instanceof Error && "code" in error && BAD_DATA_CODES.has(String(error.code));
}
