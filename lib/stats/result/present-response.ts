import type { Plan } from "../plan/plan-query";
import { GOAL, intervalOf, isRevenueMetric } from "../query/vocabulary";
import type { StatsSite } from "../stats-site";
import { formatRange } from "../time/date-range";
import { compareRows } from "./compare-rows";
import { importsMetaOf, importWarningsOf } from "./imports-meta";
import { type Answer, presentRow, timeLabelsOf } from "./present-rows";
import type { QueryResponse } from "./response-schema";

type Meta = QueryResponse["meta"];

const NO_REVENUE_GOAL = {
  code: "no_revenue_goals_matching",
  warning: "Revenue is null because no revenue goal is selected by a goal filter or dimension.",
};
const SEVERAL_CURRENCIES = {
  code: "no_single_revenue_currency",
  warning: "Revenue is null because the selected goals have different currencies. Break it down by event:goal.",
};

function revenueWarningsOf({ query, currencies }: Plan): Meta["metric_warnings"] {
  const metrics = query.metrics.filter(isRevenueMetric);
  const isMixed = currencies.length > 1 && !query.dimensions.includes(GOAL);
  if (metrics.length === 0 || (currencies.length > 0 && !isMixed)) return {};
  const warning = isMixed ? SEVERAL_CURRENCIES : NO_REVENUE_GOAL;
  return Object.fromEntries(metrics.map((metric) => [metric, warning]));
}

function warningsOf(plan: Plan): Pick<Meta, "metric_warnings"> {
  const warnings = { ...revenueWarningsOf(plan), ...importWarningsOf(plan) };
  return Object.keys(warnings).length > 0 ? { metric_warnings: warnings } : {};
}

function comparisonOf(site: StatsSite, other: Answer): Meta["comparison"] {
  const { range, dimensions } = other.plan.query;
  return {
    date_range: formatRange(range, site.timezone),
    ...(dimensions.some(intervalOf) && { results: other.rows.map((row) => presentRow(other, row)) }),
    ...timeLabelsOf(other),
  };
}

export function presentResponse(site: StatsSite, answer: Answer, other?: Answer): QueryResponse {
  const { metrics, range, filters, dimensions, orderBy, include, pagination } = answer.plan.query;
  return {
    results: other ? compareRows(answer, other) : answer.rows.map((row) => presentRow(answer, row)),
    meta: {
      ...(include.total_rows && { total_rows: answer.rows[0]?.totalRows ?? 0 }),
      ...timeLabelsOf(answer),
      ...importsMetaOf(answer.plan),
      ...warningsOf(answer.plan),
      ...(other && { comparison: comparisonOf(site, other) }),
    },
    query: {
      site_id: site.domain,
      metrics,
      date_range: formatRange(range, site.timezone),
      filters,
      dimensions,
      order_by: orderBy,
      include: Object.fromEntries(Object.entries(include).filter(([, value]) => value)),
      pagination: { offset: pagination.offset, limit: pagination.limit },
    },
  };
}
