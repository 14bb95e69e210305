import type { Measure } from "../plan/measures";
import { isScrollGoal } from "../query/goals";
import type { Selection } from "../query/query";
import { GOAL, type Metric } from "../query/vocabulary";
import { importedSql, importedVisitorsIn } from "./imported-sql";
import { eventRows } from "./row-sets";
import { allOf } from "./scope";
import {
  type Build,
  currencySql,
  dimensionColumn,
  groupBy,
  measureColumn,
  sourceSql,
  visitorCountSql,
} from "./source-sql";

export type Cell = string | number;

/** A row as ClickHouse gives it: buckets and goals are numbers, and revenue is in thousandths. */
export interface RawRow {
  dimensions: Cell[];
  metrics: (number | null)[];
  totalRows: number;
}

/** Keeps only groups whose dimension at each position has one of the values. */
export type Restriction = Map<number, Cell[]>;

function sum(measure: Measure): string {
  return `sum(${measureColumn(measure)})`;
}

/** ClickHouse rounds halves to even, as Plausible's figures do. */
function ratio(part: string, whole: string, { times = 1, digits = 0, otherwise = "0" } = {}): string {
  return `if(${whole} > 0, round(${part} / ${whole} * ${times}, ${digits}), ${otherwise})`;
}

function visitorsIn(build: Build, selection: Selection): string {
  const native = visitorCountSql(eventRows(build.scope, selection));
  return `(${[native, ...importedVisitorsIn(build, selection)].join(" + ")})`;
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
export function querySql(build: Build, restriction: Restriction = new Map()): string {
  const { scope, plan } = build;
  const { metrics, dimensions, orderBy, pagination, include } = plan.query;
  const measures = [...new Set(plan.sources.flatMap((source) => source.measures))];
  const keys = dimensions.map((_, index) => dimensionColumn(index));
  const columns = [...keys, ...metrics.map((metric, index) => `${metricSql(build, metric)} AS ${metricColumn(index)}`)];
  if (include.total_rows) columns.push("count() OVER () AS total_rows");
  const sources = [
    ...plan.sources.map((source) => sourceSql(build, source, measures)),
    ...(plan.imports?.sources ?? []).map((source) => importedSql(build, source, measures)),
  ].join(" UNION ALL ");
  // The sum makes this an aggregate, with exactly one row, whatever the metrics are.
  if (keys.length === 0) return `SELECT ${columns}, sum(found) FROM (${sources}) ${pageSql(build, pagination)}`;

  const wanted = [...restriction].map(
    ([index, values]) => `toString(${keys[index]}) IN ${scope.bind(values.map(String), "Array(String)")}`,
  );
  const order = orderBy.map(([name, direction]) => {
    const column = dimensions.includes(name)
      ? keys[dimensions.indexOf(name)]
      : metricColumn(metrics.indexOf(name as Metric));
    return `${column} ${direction === "asc" ? "ASC" : "DESC"} NULLS LAST`;
  });
  // Ties fall back on the dimensions, so that pages neither repeat nor skip a row.
  return `SELECT ${columns} FROM (${sources}) WHERE ${allOf(wanted)} ${groupBy(keys)}
    HAVING max(${measureColumn("rows")}) > 0 ORDER BY ${[...order, ...keys]} ${pageSql(build, pagination)}`;
}

function pageSql({ scope }: Build, { limit, offset }: { limit: number; offset: number }): string {
  return `LIMIT ${scope.bind(limit, "UInt64")} OFFSET ${scope.bind(offset, "UInt64")}`;
}

export function readRawRow({ plan: { query } }: Build, row: Record<string, Cell | null>): RawRow {
  return {
    dimensions: query.dimensions.map((_, index) => row[dimensionColumn(index)] as Cell),
    metrics: query.metrics.map((_, index) => row[metricColumn(index)] as number | null),
    totalRows: Number(row.total_rows ?? 0),
  };
}
