import { MINUTE } from "../durations";
import { AppError } from "../errors";
import { fairSlots } from "../limits/fair-slots";
import { latencies } from "../monitoring/latency";
import { perProcess } from "../process/per-process";
import { clickhouse, watchClickHouse } from "./clickhouse";
import { inlineLongValues } from "./inline-long-values";
import { codeOf } from "./store-errors";

/** A site, link or other row that was loaded under row-level security, which is the proof that it may be read. */
export interface OwnedRow {
  id: string;
  organizationId: string;
  /** When several rows are read as one: all of them, loaded in the same way. */
  members?: { id: string }[];
  /** Cancels a query whose reader has gone. */
  signal?: AbortSignal;
}

const LIMITS = {
  max_execution_time: 60,
  // A server cancels only what is marked as a read. At this level a query may still choose its settings.
  readonly: "2",
  cancel_http_readonly_queries_on_client_close: 1,
  max_memory_usage: String(2 ** 30),
  max_query_size: String(2 ** 27),
  max_ast_elements: "500000",
  max_result_rows: "500000",
  output_format_json_quote_64bit_integers: 0,
  do_not_merge_across_partitions_select_final: 1,
} as const;

const OWNER_PLACEHOLDER = /\{(owner|organization):UUID\}|\{members:Array\(UUID\)\}/;

// ClickHouse's codes for too much time and too much memory, and then for too large a result.
const TOO_LARGE_CODES = ["159", "160", "241"];
const OVER_LIMIT_CODES = [...TOO_LARGE_CODES, "396"];

/** For an error of `queryOwnedRows`. */
export function isTooLarge(error: unknown): boolean {
  return error instanceof AppError && TOO_LARGE_CODES.includes(codeOf(error.cause));
}

const querySlots = perProcess("query slots", () =>
  fairSlots({ name: "queries", total: 8, perTenant: 3, reserved: 3, maxWaitingPerTenant: 200, maxWaitMs: 2 * MINUTE }),
);

function bindOwner(owner: OwnedRow, query: string, parameters: Record<string, unknown>): Record<string, unknown> {
  if (!OWNER_PLACEHOLDER.test(query)) throw new Error("A tenant's query must be restricted to its owner.");
  const members = owner.members?.map(({ id }) => id) ?? [];
  return { ...parameters, owner: owner.id, organization: owner.organizationId, members };
}

interface QueryOptions {
  /** Gives 64-bit numbers and decimals as text, for rows that will be written back. */
  exactNumbers?: boolean;
}

const EXACT_NUMBERS = { output_format_json_quote_64bit_integers: 1, output_format_json_quote_decimals: 1 } as const;

/** Runs a query that names `{owner:UUID}`, `{organization:UUID}` or `{members:Array(UUID)}`, which are bound only here. */
export async function queryOwnedRows<Row>(
  owner: OwnedRow,
  query: string,
  parameters: Record<string, unknown> = {},
  { exactNumbers }: QueryOptions = {},
): Promise<Row[]> {
  const query_params = bindOwner(owner, query, parameters);
  const clickhouse_settings = { ...LIMITS, ...(exactNumbers && EXACT_NUMBERS) };
  const abandoned = new AbortController();
  const abort_signal = owner.signal ? AbortSignal.any([abandoned.signal, owner.signal]) : abandoned.signal;

  async function run(): Promise<Row[]> {
    abort_signal.throwIfAborted();
    const stopTimer = latencies().query.startTimer({ store: "clickhouse" });
    try {
      const request = { ...inlineLongValues(query, query_params), clickhouse_settings, abort_signal };
      const result = await clickhouse().query({ ...request, format: "JSONEachRow" });
      return await result.json<Row>();
    } finally {
      stopTimer();
    }
  }

  try {
    return await watchClickHouse(querySlots()(owner.organizationId, run));
  } catch (cause) {
    // Frees the slot of a query that a frozen ClickHouse will not answer.
    abandoned.abort();
    if (owner.signal?.aborted) throw new AppError("bad_request", "The request was cancelled.", { cause });
    if (!OVER_LIMIT_CODES.includes(codeOf(cause))) throw cause;
    const message = "This query needs more time or memory than one may use. Ask for a shorter range or fewer rows.";
    throw new AppError("invalid", message, { cause });
  }
}
