import { clickhouse } from "./clickhouse";

/** A site, link or other row that was loaded under row-level security, which is the proof that it may be read. */
export interface OwnedRow {
  id: string;
  organizationId: string;
}

const LIMITS = {
  max_execution_time: 20,
  max_memory_usage: String(2 ** 30),
  output_format_json_quote_64bit_integers: 0,
  do_not_merge_across_partitions_select_final: 1,
} as const;

const OWNER_PLACEHOLDER = /\{(owner|organization):UUID\}/;

/** Runs a query that names `{owner:UUID}` or `{organization:UUID}`; both are bound here and cannot be overridden. */
export async function queryOwnedRows<Row>(
  owner: OwnedRow,
  query: string,
  parameters: Record<string, unknown> = {},
): Promise<Row[]> {
  if (!OWNER_PLACEHOLDER.test(query)) throw new Error("A tenant's query must be restricted to its owner.");
  const result = await clickhouse().query({
    query,
    format: "JSONEachRow",
    query_params: { ...parameters, owner: owner.id, organization: owner.organizationId },
    clickhouse_settings: LIMITS,
  });
  return result.json<Row>();
}
