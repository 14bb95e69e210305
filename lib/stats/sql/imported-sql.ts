import { andNotHidden } from "@/lib/deletions/hidden-rows";
import { reportOfGoal } from "../plan/imported-reports";
import type { Measure } from "../plan/measures";
import { daysOf, type ImportedSource, importedSources } from "../plan/plan-imports";
import type { Selection } from "../query/query";
import { GOAL, intervalOf } from "../query/vocabulary";
import { storableRange } from "../time/buckets";
import { dayBucketSql } from "./bucket-sql";
import { goalCondition, holdsDirectly } from "./conditions";
import { dimensionColumn } from "./restriction";
import { allOf, type Scope } from "./scope";
import { type Build, groupBy, groupColumns, valueSql } from "./source-sql";
import { storedValue } from "./stored-value";

/** The reports of pages and events count visits that touch a row, and know nothing of those visits as a whole. */
function ofWholeVisits(column: string): string {
  return `sumIf(${column}, report NOT IN ('pages', 'custom_events'))`;
}

const MEASURE_SQL: Record<Measure, string> = {
  visitors: "sum(visitors)",
  group_visitors: "sum(visitors)",
  visits: "sum(visits)",
  pageviews: "sum(pageviews)",
  page_views: "sum(pageviews)",
  events: "sumIf(if(report = 'custom_events', events, pageviews), name != 'engagement')",
  engaged_ms: "sum(total_time_on_page) * 1000",
  engaged_visits: "sum(total_time_on_page_visits)",
  scroll_sum: "sum(total_scroll_depth)",
  scroll_visits: "sum(total_scroll_depth_visits)",
  revenue_thousandths: "0",
  revenue_events: "0",
  whole_visits: ofWholeVisits("visits"),
  bounce_candidates: ofWholeVisits("visits"),
  bounces: ofWholeVisits("bounces"),
  visit_seconds: ofWholeVisits("visit_duration"),
  visit_pageviews: ofWholeVisits("pageviews"),
};

function rowsCondition(scope: Scope, source: ImportedSource): string {
  const { bind, site } = scope;
  const { first, last } = daysOf(storableRange(source.range), site.timezone);
  const ids = site.importedTotals.map(({ id }) => id);
  return allOf([
    `site_id = {owner:UUID} AND import_id IN ${bind(ids, "Array(UUID)")} AND report = ${bind(source.report)}${andNotHidden(site.hidden, "imported_totals")}`,
    `date BETWEEN ${bind(first, "Date32")} AND ${bind(last, "Date32")}`,
    holdsDirectly(scope, source),
  ]);
}

/** A breakdown leaves out rows that have no value for it, or nothing to show. */
function breakdownConditions({ scope, plan }: Build, source: ImportedSource): string[] {
  const dimensions = source.dimensions.filter((name) => !intervalOf(name));
  if (dimensions.length === 0) return [];
  const needsPageviews = plan.query.metrics.some((metric) => metric === "pageviews" || metric === "views_per_visit");
  return [
    "visitors > 0",
    ...(needsPageviews && source.report !== "custom_events" ? ["pageviews > 0"] : []),
    ...dimensions.flatMap((name) => {
      if (name === "visit:city") return "city != 0";
      return /^visit:(utm_|country|region|city)/.test(name) ? `${storedValue(scope, name)} != ''` : [];
    }),
  ];
}

function dimensionSql({ scope, calendar }: Build, dimension: string): string {
  const interval = intervalOf(dimension);
  if (interval !== "day" && interval !== "week" && interval !== "month") return valueSql(scope, dimension);
  return `toInt64(${dayBucketSql(scope, calendar, interval, "toInt64(toUInt16(date))")})`;
}

/** Has the same columns as `sourceSql`. */
export function importedSql(build: Build, source: ImportedSource, measures: Measure[]): string {
  const { scope, plan } = build;
  let from = "imported_totals FINAL";
  if (source.dimensions.includes(GOAL)) {
    const numbers = plan.goals.flatMap((goal, index) =>
      reportOfGoal(goal) === source.report ? `if(${goalCondition(scope, goal)}, ${index + 1}, 0)` : [],
    );
    from += ` ARRAY JOIN arrayFilter(n -> n > 0, [${[0, ...numbers]}]) AS goal`;
  }
  const keys = source.dimensions.map((_, index) => dimensionColumn(index));
  const dimensions = source.dimensions.map((name, index) => `${dimensionSql(build, name)} AS ${keys[index]}`);
  const values = groupColumns(source, measures, (measure) => MEASURE_SQL[measure]);
  const where = allOf([rowsCondition(scope, source), ...breakdownConditions(build, source)]);
  return `SELECT ${[...dimensions, ...values]} FROM ${from} WHERE ${where} ${groupBy(keys)}`;
}

/** Terms to add to the native visitors of which a percentage or a conversion rate is a part. */
export function importedVisitorsIn({ scope, plan }: Build, selection: Selection): string[] {
  if (!plan.imports || plan.imports.skipReason) return [];
  return importedSources(scope.site, selection, []).map(
    (source) => `(SELECT sum(visitors) FROM imported_totals FINAL WHERE ${rowsCondition(scope, source)})`,
  );
}
