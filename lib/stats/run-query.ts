import { checkPatterns } from "./check-patterns";
import { type Plan, planQuery } from "./plan/plan-query";
import { planRanking } from "./plan/plan-ranking";
import type { Query } from "./query/query";
import { intervalOf } from "./query/vocabulary";
import { queryWithinMemory } from "./query-within-memory";
import { presentResponse } from "./result/present-response";
import type { Answer } from "./result/present-rows";
import type { QueryResponse } from "./result/response-schema";
import { type Cell, querySql, type RawRow, readRawRow } from "./sql/query-sql";
import type { Restriction } from "./sql/restriction";
import type { StatsSite } from "./stats-site";
import { calendarOf } from "./time/buckets";
import type { Range } from "./time/date-range";

/** A ClickHouse server takes a bound value of up to 128 KiB, counted URL-encoded. */
const MAX_RESTRICTION_BYTES = 100_000;

function fitsInStatement(values: unknown): boolean {
  return encodeURIComponent(JSON.stringify(values)).length < MAX_RESTRICTION_BYTES;
}

async function answerPlan(site: StatsSite, plan: Plan, restriction?: Restriction): Promise<Answer> {
  const { range, dimensions } = plan.query;
  const calendar = calendarOf(range, dimensions.some(intervalOf) ? site.timezone : "UTC");
  const rows = await queryWithinMemory<Record<string, Cell | null>>(
    site,
    range,
    (scope) => querySql({ scope, plan, calendar, restriction }),
    plan.sources.some(({ rolledUp }) => !rolledUp),
  );
  return { plan, calendar, rows: rows.map((row) => readRawRow(plan, row)) };
}

/** Plan, SQL and raw rows for one range. */
export async function answerQuery(site: StatsSite, query: Query): Promise<Answer> {
  const plan = planQuery(query, site);
  const ranking = planRanking(site, plan);
  const ranked = ranking && (await answerPlan(site, ranking)).rows;
  const listed = ranked?.flatMap(({ dimensions }) => dimensions);
  if (!listed || !fitsInStatement(listed)) return answerPlan(site, plan);

  const pagination = { ...query.pagination, offset: 0 };
  const { calendar, rows } = await answerPlan(
    site,
    { ...plan, query: { ...query, pagination } },
    new Map([[0, listed]]),
  );
  return { plan, calendar, rows: rows.map((row) => ({ ...row, totalRows: ranked?.[0]?.totalRows ?? 0 })) };
}

/** The other range's figures for the groups on this page, wherever they would rank there. */
function answerComparison(site: StatsSite, query: Query, rows: RawRow[], range: Range): Promise<Answer> {
  const restriction: Restriction = new Map();
  for (const [index, dimension] of query.dimensions.entries()) {
    const values = [...new Set(rows.flatMap(({ dimensions }) => dimensions[index] ?? []))];
    if (fitsInStatement([...restriction, values]) && !intervalOf(dimension)) restriction.set(index, values);
  }
  return answerPlan(site, planQuery({ ...query, range, pagination: { offset: 0, limit: 2 ** 32 } }, site), restriction);
}

/** The engine: a loaded site and a query from `parseQuery` in, the API's response out. It checks no permission. */
export async function runQuery(site: StatsSite, query: Query): Promise<QueryResponse> {
  await checkPatterns(site, query.filters);
  const { comparisonRange, dimensions } = query;
  const answering = answerQuery(site, query);
  // Only a breakdown's comparison has to wait, to learn which groups are on the page.
  const groups = dimensions.every(intervalOf) ? Promise.resolve([]) : answering.then(({ rows }) => rows);
  const comparing = groups.then((rows) => comparisonRange && answerComparison(site, query, rows, comparisonRange));
  const [answer, other] = await Promise.all([answering, comparing]);
  return presentResponse(site, answer, other);
}
