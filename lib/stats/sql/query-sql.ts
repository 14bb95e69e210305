import type { Measure } from "../plan/measures";
import type { Plan, Source } from "../plan/plan-query";
import { isScrollGoal } from "../query/goals";
import { GOAL, type Metric } from "../query/vocabulary";
import { importedSql, importedVisitorsIn } from "./imported-sql";
import { nativeSql } from "./native-sql";
import { dimensionColumn, restrictionSql } from "./restriction";
import { type Build, currencySql, groupBy, measureColumn } from "./source-sql";

export type Cell = string | number;

/** A row as ClickHouse gives it: buckets and goals are numbers, and revenue is in thousandths. */
export interface RawRow {
  dimensions: Cell[];
  metrics: (number | null)[];
  totalRows: number;
}

function sum(measure: Measure): string {
  return `sum(${measureColumn(measure)})`;
}

/** ClickHouse rounds halves to even, as Plausible's figures do. */
function ratio(part: string, whole: string, { times = 1, digits = 0, otherwise = "0" } = {}): string {
  const quotient = `round(${part} / nullIf(${whole}, 0)${times === 1 ? "" : ` * ${times}`}, ${digits})`;
  return otherwise === "NULL" ? quotient : `ifNull(${quotient}, ${otherwise})`;
}

function visitorsIn(build: Build, total: Source): string {
  const native = `(SELECT ${sum("visitors")} FROM (${nativeSql({ ...build, restriction: undefined }, [total], ["visitors"]).join(" UNION ALL ")}))`;
  return `(${[native, ...importedVisitorsIn(build, total)].join(" + ")})`;
}

function metricSql(build: Build, metric: Metric): string {
  const { scope, plan } = build;
  const goalIndex = plan.query.dimensions.indexOf(GOAL);
  const goal = dimensionColumn(goalIndex);
  const money = (amount: string): string => `if(${currencySql(build, goal)} = '', NULL, ${amount})`;
  const percent = { times: 100, digits: 2 };
  switch (metric) {
    case "visitors":
    case "visits":
    case "pageviews":
      return sum(metric);
    case "events": {
      if (goalIndex < 0) return `if(${plan.picksScrollGoal}, NULL, ${sum("events")})`;
      return `if(${scope.bind(plan.goals.map(isScrollGoal), "Array(Bool)")}[${goal}], NULL, ${sum("events")})`;
    }
    case "bounce_rate":
      return ratio(sum("bounces"), sum("bounce_candidates"), { times: 100 });
    case "visit_duration":
      return ratio(sum("visit_seconds"), sum("whole_visits"));
    case "views_per_visit":
      return ratio(sum("visit_pageviews"), sum("whole_visits"), { digits: 2 });
    case "exit_rate":
      return ratio(sum("whole_visits"), sum("page_views"), { times: 100, digits: 1, otherwise: "NULL" });
    case "percentage":
      return ratio(sum("visitors"), visitorsIn(build, plan.totals.percentage), { ...percent, otherwise: "NULL" });
    case "conversion_rate":
      return ratio(sum("visitors"), visitorsIn(build, plan.totals.conversion_rate), percent);
    case "group_conversion_rate":
      return goalIndex < 0 ? ratio(sum("visitors"), sum("group_visitors"), percent) : "toFloat64(0)";
    case "scroll_depth":
      return ratio(sum("scroll_sum"), sum("scroll_visits"), { otherwise: "NULL" });
    case "time_on_page":
      return ratio(`${sum("engaged_ms")} / 1000`, sum("engaged_visits"), { otherwise: "NULL" });
    case "total_revenue":
      return money(sum("revenue_thousandths"));
    case "average_revenue":
      return money(`trunc(${sum("revenue_thousandths")} / greatest(${sum("revenue_events")}, 1))`);
  }
}

function metricColumn(index: number): string {
  return `m${index}`;
}

/** Adds up the plan's sources group by group, works out the metrics, and then orders and pages. */
export function querySql(build: Build): string {
  const { scope, plan } = build;
  const { metrics, dimensions, orderBy, pagination, include } = plan.query;
  const measures = [...new Set(plan.sources.flatMap((source) => source.measures))];
  const keys = dimensions.map((_, index) => dimensionColumn(index));
  const columns = [...keys, ...metrics.map((metric, index) => `${metricSql(build, metric)} AS ${metricColumn(index)}`)];
  if (include.total_rows) columns.push("count() OVER () AS total_rows");
  const sources = [
    ...nativeSql(build, plan.sources, measures),
    ...(plan.imports?.sources ?? []).map((source) => importedSql(build, source, measures)),
  ].join(" UNION ALL ");
  // The sum makes this an aggregate, with exactly one row, whatever the metrics are.
  if (keys.length === 0)
    return `SELECT ${columns}, sum(${measureColumn("rows")}) FROM (${sources}) ${pageSql(build, pagination)}`;

  const wanted = restrictionSql(scope, dimensions, build.restriction);
  const order = orderBy.map(([name, direction]) => {
    const column = dimensions.includes(name)
      ? keys[dimensions.indexOf(name)]
      : metricColumn(metrics.indexOf(name as Metric));
    return `${column} ${direction === "asc" ? "ASC" : "DESC"} NULLS LAST`;
  });
  // Ties fall back on the dimensions, so that pages neither repeat nor skip a row.
  return `SELECT ${columns} FROM (${sources}) WHERE ${wanted} ${groupBy(keys)}
    HAVING sum(${measureColumn("rows")}) > 0 ORDER BY ${[...order, ...keys]} ${pageSql(build, pagination)}`;
}

function pageSql({ scope }: Build, { limit, offset }: { limit: number; offset: number }): string {
  return `LIMIT ${scope.bind(limit, "UInt64")} OFFSET ${scope.bind(offset, "UInt64")}`;
}

export function readRawRow({ query }: Plan, row: Record<string, Cell | null>): RawRow {
  return {
    dimensions: query.dimensions.map((_, index) => row[dimensionColumn(index)] as Cell),
    metrics: query.metrics.map((_, index) => row[metricColumn(index)] as number | null),
    totalRows: Number(row.total_rows ?? 0),
  };
}
