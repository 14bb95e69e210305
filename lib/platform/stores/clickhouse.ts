import { Readable } from "node:stream";
import { type ClickHouseClient, ClickHouseLogLevel, createClient } from "@clickhouse/client";
import { storeUrl } from "../config/settings";
import { perProcess } from "../per-process";

/** The bare client sees every tenant. Reads on a tenant's behalf go through tenant-clickhouse.ts. */
export const clickhouse: () => ClickHouseClient = perProcess(
  "clickhouse",
  () =>
    createClient({
      url: storeUrl("CLICKHOUSE_URL"),
      max_open_connections: 32,
      request_timeout: 600_000,
      log: { level: ClickHouseLogLevel.OFF },
    }),
  (client) => client.close(),
);

/** Sending the same NDJSON again under the same token adds nothing. Returns once the rows are on disk. */
export async function insertOnce(table: string, rows: string, token: string): Promise<void> {
  const { stream } = await clickhouse().exec({
    query: `INSERT INTO ${table} FORMAT JSONEachRow`,
    values: Readable.from([Buffer.from(rows)], { objectMode: false }),
    clickhouse_settings: {
      insert_deduplication_token: token,
      async_insert: 0,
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
