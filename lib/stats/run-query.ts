import { queryOwnedRows } from "@/lib/platform/stores/tenant-clickhouse";
import { checkPatterns } from "./check-patterns";
import { planQuery } from "./plan/plan-query";
import type { Query } from "./query/query";
import { intervalOf } from "./query/vocabulary";
import { presentResponse } from "./result/present-response";
import type { Answer } from "./result/present-rows";
import type { QueryResponse } from "./result/response-schema";
import { type Cell, querySql, type Restriction, readRawRow } from "./sql/query-sql";
import { openScope } from "./sql/scope";
import type { StatsSite } from "./stats-site";
import { calendarOf } from "./time/buckets";
import type { Range } from "./time/date-range";

const MAX_RESTRICTION_BYTES = 50_000;

/** Plan, SQL and raw rows for one range. */
export async function answerQuery(site: StatsSite, query: Query, restriction?: Restriction): Promise<Answer> {
  const plan = planQuery(query, site);
  const calendar = calendarOf(query.range, query.dimensions.some(intervalOf) ? site.timezone : "UTC");
  const build = { scope: openScope(site), plan, calendar };
  const sql = querySql(build, restriction);
  const rows = await queryOwnedRows<Record<string, Cell | null>>(site, sql, build.scope.parameters);
  return { plan, calendar, rows: rows.map((row) => readRawRow(build, row)) };
}

/** The other range's figures for the groups on this page, wherever they would rank there. */
function answerComparison(site: StatsSite, { plan: { query }, rows }: Answer, range: Range): Promise<Answer> {
  const restriction: Restriction = new Map();
  for (const [index, dimension] of query.dimensions.entries()) {
    const values = [...new Set(rows.flatMap(({ dimensions }) => dimensions[index] ?? []))];
    const fits = JSON.stringify([...restriction, values]).length < MAX_RESTRICTION_BYTES;
    if (fits && !intervalOf(dimension)) restriction.set(index, values);
  }
  return answerQuery(site, { ...query, range, pagination: { offset: 0, limit: 2 ** 32 } }, restriction);
}

/** The engine: a loaded site and a query from `parseQuery` in, the API's response out. It checks no permission. */
export async function runQuery(site: StatsSite, query: Query): Promise<QueryResponse> {
  await checkPatterns(site, query.filters);
  const answer = await answerQuery(site, query);
  const other = query.comparisonRange && (await answerComparison(site, answer, query.comparisonRange));
  return presentResponse(site, answer, other);
}
