import type { Measure } from "../plan/measures";
import type { Plan, Source } from "../plan/plan-query";
import { onDimension, topLevelLeaves } from "../query/filters";
import { COLUMN_DIMENSIONS, GOAL, intervalOf, NO_VALUE, PAGE, propKeyOf } from "../query/vocabulary";
import type { Calendar } from "../time/buckets";
import { bucketSql } from "./bucket-sql";
import { goalCondition, leafCondition } from "./conditions";
import { dimensionColumn, type Restriction, restrictionSql } from "./restriction";
import { eventRows, type RowSet, visitRows } from "./row-sets";
import { allOf, rangeSql, type Scope } from "./scope";
import { storedValue } from "./stored-value";

export interface Build {
  scope: Scope;
  plan: Plan;
  calendar: Calendar;
  restriction?: Restriction;
}

type Sign = 1 | -1;

export const HAS_SCROLLED = "name = 'engagement' AND ifNull(scroll_depth <= 100, false)";

/** Prefixed, because in ClickHouse an alias hides the column of the same name. */
export function measureColumn(measure: Measure | "rows"): string {
  return `n_${measure}`;
}

/** The currency of a row's revenue, or '' if it has none. `goal` is the number of the row's goal, from 1. */
export function currencySql({ scope, plan }: Build, goal: string): string {
  if (!plan.query.dimensions.includes(GOAL)) return scope.bind(plan.currencies.length === 1 ? plan.currencies[0] : "");
  return `${scope.bind(
    plan.goals.map(({ currency }) => currency ?? ""),
    "Array(String)",
  )}[${goal}]`;
}

/** A source's rows, and the instant that places each in time. */
function rowsOf({ scope, plan }: Build, source: Source): RowSet & { instant: string } {
  if (source.rows === "events" || source.rows === "scrolls") {
    const { from, where } = eventRows(scope, source);
    const instant = "toInt64(timestamp)";
    if (!source.dimensions.includes(GOAL)) return { from, where, instant };
    const numbers = plan.goals.map((goal, index) => `if(${goalCondition(scope, goal)}, ${index + 1}, 0)`);
    return { from: `${from} ARRAY JOIN arrayFilter(n -> n > 0, [${[0, ...numbers]}]) AS goal`, where, instant };
  }
  const { from, where } = visitRows(scope, source);
  const range = rangeSql(source.range);
  const end = `least(toInt64(start) + duration, toInt64(${range.to}))`;
  if (source.rows === "visits") return { from, where, instant: end };
  // No bucket is shorter than the step, not even where the clocks move by half an hour.
  const step = source.dimensions.includes("time:minute") ? 60 : 1800;
  const instants = `arrayPushBack(range(greatest(toInt64(start), toInt64(${range.from})), ${end}, ${step}), ${end})`;
  return { from, where, instant: `arrayJoin(${instants})` };
}

function dimensionSql({ scope, calendar }: Build, dimension: string, instant: string): string {
  const interval = intervalOf(dimension);
  return interval ? `toInt64(${bucketSql(scope, calendar, interval, instant)})` : valueSql(scope, dimension);
}

/** A dimension other than time, as results show it. */
export function valueSql(scope: Scope, dimension: string): string {
  if (dimension === GOAL) return "goal";
  const key = propKeyOf(dimension);
  const value = key ? `props[${scope.bind(key)}]` : storedValue(scope, dimension);
  const label = key ? NO_VALUE : COLUMN_DIMENSIONS[dimension]?.emptyLabel;
  // Unlike `if`, this works on a column's dictionary and not on each row.
  return label ? `transform(${value}, [''], [${scope.bind(label)}])` : value;
}

/** Under a page filter, only a visit that entered on such a page can have bounced from it. */
function mayBounce({ scope }: Build, source: Source): string {
  const [pageFilter] = topLevelLeaves(source.filters, PAGE);
  return pageFilter ? leafCondition(scope, onDimension(pageFilter, "visit:entry_page")) : "true";
}

/**
 * Always exact. A set for each of many groups misses the processor's cache on every row, so there the ids are first
 * only collected, and then counted one group at a time: twice as fast, in less memory.
 */
function distinctSql({ dimensions }: Source, id: "visitor_id" | "visit_id"): string {
  return dimensions.every(intervalOf) ? `uniqExact(${id})` : `arrayUniq(groupArray(${id}))`;
}

/**
 * Splits a count over parts that share no visitor, and so no visit, and therefore add up. A day's rows are sorted by
 * visitor, whose top bits come from the day, so they arrive part by part and each set stays in the processor's cache.
 */
function visitorPart(bits: number): string {
  return `toUInt16(bitShiftRight(visitor_id, ${64 - bits}))`;
}

export const PARTS_OF_A_TOTAL: string = visitorPart(10);

/** These have few and large groups. With many groups, a second key costs more than smaller sets save. */
const COARSE_DIMENSIONS = ["source", "channel", "device", "browser", "os", "country"].map((name) => `visit:${name}`);

function partsOf({ rows, measures, dimensions }: Source): string[] {
  const countsIds = rows === "events" || measures.includes("visitors") || measures.includes("group_visitors");
  if (!countsIds) return [];
  if (dimensions.length === 0) return [PARTS_OF_A_TOTAL];
  return dimensions.every((name) => COARSE_DIMENSIONS.includes(name)) ? [visitorPart(3)] : [];
}

function measureSql(build: Build, source: Source, measure: Measure): string {
  const hasRevenue = (): string => `revenue_amount IS NOT NULL AND revenue_currency = ${currencySql(build, "goal")}`;
  switch (measure) {
    case "visitors":
    case "group_visitors":
      return distinctSql(source, "visitor_id");
    case "visits":
      return source.rows === "visits" ? "count()" : distinctSql(source, "visit_id");
    case "pageviews":
    case "page_views":
      return "countIf(name = 'pageview')";
    case "events":
      return "countIf(name != 'engagement')";
    case "engaged_ms":
      return "sumIf(engagement_time, name = 'engagement')";
    case "engaged_visits":
      return "arrayUniq(groupArrayIf(visit_id, name = 'engagement'))";
    case "scroll_sum":
      return "sum(deepest)";
    case "revenue_thousandths":
      return `sumIf(toDecimal128(assumeNotNull(revenue_amount), 3), ${hasRevenue()}) * 1000`;
    case "revenue_events":
      return `countIf(${hasRevenue()})`;
    case "scroll_visits":
    case "whole_visits":
      return "count()";
    case "visit_seconds":
      return "sum(duration)";
    case "visit_pageviews":
      return "sum(pageviews)";
    case "bounces":
      return `countIf(is_bounce AND ${mayBounce(build, source)})`;
    case "bounce_candidates":
      return `countIf(${mayBounce(build, source)})`;
  }
}

export function groupBy(columns: string[]): string {
  return columns.length > 0 ? `GROUP BY ${columns}` : "";
}

/** A column for each of the plan's measures, 0 where this source does not supply it, after one for the rows found. */
export function groupColumns(
  source: Pick<Source, "measures" | "makesRows">,
  measures: Measure[],
  sqlOf: (measure: Measure) => string,
  { rows = "count()", sign = 1 }: { rows?: string; sign?: Sign } = {},
): string[] {
  const column = (name: Measure | "rows", value: string): string =>
    `${sign < 0 ? "-" : ""}toFloat64(${value}) AS ${measureColumn(name)}`;
  const zero = (name: Measure | "rows"): string => `0.0 AS ${measureColumn(name)}`;
  return [
    source.makesRows ? column("rows", rows) : zero("rows"),
    ...measures.map((measure) => (source.measures.includes(measure) ? column(measure, sqlOf(measure)) : zero(measure))),
  ];
}

/** Rows that add up to each group, or with a negative sign take that back. */
export function sourceSql(build: Build, source: Source, measures: Measure[], sign: Sign = 1): string {
  const { from, instant, ...rows } = rowsOf(build, source);
  // The statement restricts its groups anyway. Doing so here spares the work of counting the others.
  const where = allOf([rows.where, restrictionSql(build.scope, source.dimensions, build.restriction)]);
  const keys = source.dimensions.map((_, index) => dimensionColumn(index));
  const dimensions = source.dimensions.map((name, index) => `${dimensionSql(build, name, instant)} AS ${keys[index]}`);
  const values = groupColumns(source, measures, (measure) => measureSql(build, source, measure), { sign });
  if (source.rows !== "scrolls")
    return `SELECT ${[...dimensions, ...values]} FROM ${from} WHERE ${where} ${groupBy([...keys, ...partsOf(source)])}`;
  const deepest = `SELECT ${[...dimensions, "max(assumeNotNull(scroll_depth)) AS deepest"]} FROM ${from}
    WHERE ${where} AND ${HAS_SCROLLED} ${groupBy([...keys, "visit_id"])}`;
  return `SELECT ${[...keys, ...values]} FROM (${deepest}) ${groupBy(keys)}`;
}
