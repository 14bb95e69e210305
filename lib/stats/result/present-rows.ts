import type { Plan } from "../plan/plan-query";
import { isScrollGoal } from "../query/goals";
import { GOAL, intervalOf, isRevenueMetric, type Metric } from "../query/vocabulary";
import type { Cell, RawRow } from "../sql/query-sql";
import { bucketsOf, type Calendar, labelOf } from "../time/buckets";
import type { QueryResponse, ResultRow } from "./response-schema";
import { presentRevenue } from "./revenue-figure";

/** A plan's rows over one range. */
export interface Answer {
  plan: Plan;
  calendar: Calendar;
  rows: RawRow[];
}

const NULL_WITHOUT_DATA: Metric[] = ["percentage", "scroll_depth", "time_on_page", "exit_rate"];

/** A group that has no row, as it would look. */
export function emptyRow({ query, goals, picksScrollGoal }: Plan, dimensions: Cell[]): RawRow {
  const goal = goals[Number(dimensions[query.dimensions.indexOf(GOAL)]) - 1];
  const hidesEvents = goal ? isScrollGoal(goal) : picksScrollGoal;
  const isNull = (metric: Metric): boolean =>
    NULL_WITHOUT_DATA.includes(metric) || (metric === "events" && hidesEvents);
  return { dimensions, metrics: query.metrics.map((metric) => (isNull(metric) ? null : 0)), totalRows: 0 };
}

export function presentRow({ plan, calendar }: Omit<Answer, "rows">, row: RawRow): ResultRow {
  const { dimensions, metrics } = plan.query;
  const goal = plan.goals[Number(row.dimensions[dimensions.indexOf(GOAL)]) - 1];
  const currency = goal ? goal.currency : plan.currencies.length === 1 && plan.currencies[0];
  return {
    metrics: row.metrics.map((value, index) => {
      if (!isRevenueMetric(metrics[index] ?? "")) return value;
      return currency && value !== null ? presentRevenue(value, currency) : null;
    }),
    dimensions: row.dimensions.map((value, index) => {
      const interval = intervalOf(dimensions[index] ?? "");
      if (interval) return labelOf(calendar, interval, Number(value));
      return goal && dimensions[index] === GOAL ? goal.display_name : value;
    }),
  };
}

/** The position of the query's first time dimension, or -1, and that dimension's buckets. */
export function timeAxisOf({ plan, calendar }: Answer): { position: number; buckets: number[]; labels: string[] } {
  const position = plan.query.dimensions.findIndex(intervalOf);
  const interval = intervalOf(plan.query.dimensions[position] ?? "");
  if (!interval) return { position, buckets: [], labels: [] };
  const buckets = bucketsOf(calendar, interval);
  return { position, buckets, labels: buckets.map((bucket) => labelOf(calendar, interval, bucket)) };
}

export function timeLabelsOf(answer: Answer): Pick<QueryResponse["meta"], "time_labels" | "time_label_rows"> {
  const { time_labels, time_label_rows } = answer.plan.query.include;
  if (!time_labels && !time_label_rows) return {};
  const { position, buckets, labels } = timeAxisOf(answer);
  if (!time_label_rows) return { time_labels: labels };
  // Labels alone cannot tell the two halves of a repeated hour apart.
  const rowOf = new Map(answer.rows.map(({ dimensions }, index) => [dimensions[position], index] as const).reverse());
  return { time_labels: labels, time_label_rows: buckets.map((bucket) => rowOf.get(bucket) ?? null) };
}
