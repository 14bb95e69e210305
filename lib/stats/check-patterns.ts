import { codeOf } from "@/lib/platform/stores/store-errors";
import { queryOwnedRows } from "@/lib/platform/stores/tenant-clickhouse";
import { allLeaves, type Filter } from "./query/filters";
import { FILTER_LIMITS } from "./query/parse-filters";
import { quote, refuse } from "./query/refuse";
import { openScope } from "./sql/scope";
import type { StatsSite } from "./stats-site";

const CANNOT_COMPILE_REGEXP = "427";

/** Only ClickHouse knows what RE2 accepts, and a query that meets no rows would not always tell. */
export async function checkPatterns(site: StatsSite, filters: Filter[]): Promise<void> {
  const patterns = allLeaves(filters).flatMap(([operator, , clauses]) =>
    operator.startsWith("matches") ? clauses : [],
  );
  if (patterns.length === 0) return;
  if (patterns.length > FILTER_LIMITS.patterns) refuse("filters", `At most ${FILTER_LIMITS.patterns} patterns.`);
  const { bind, parameters } = openScope(site);
  const trials = patterns.map((pattern) => `match(toString({owner:UUID}), ${bind(String(pattern))})`);
  try {
    await queryOwnedRows(site, `SELECT [${trials}] AS trials`, parameters);
  } catch (error) {
    if (codeOf(error) !== CANNOT_COMPILE_REGEXP) throw error;
    refuse("filters", `A pattern among ${quote(patterns)} is not a valid RE2 regular expression.`);
  }
}
