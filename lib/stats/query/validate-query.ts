import type { GoalView } from "@/lib/sites/goals/goal-schema";
import {
  allLeaves,
  behaviours,
  type Filter,
  isLeaf,
  type Leaf,
  mentions,
  plainLeaves,
  topLevelLeaves,
} from "./filters";
import { quote, refuse } from "./refuse";
import type { QueryRequest } from "./request-schema";
import {
  GOAL,
  HOSTNAME,
  isRevenueMetric,
  isTimeDimension,
  kindOf,
  METRIC_KINDS,
  type Metric,
  PAGE,
  propKeyOf,
} from "./vocabulary";

function validateLeaf([operator, dimension, clauses, modifier]: Leaf, goals: GoalView[]): void {
  if (dimension === "visit:country" && operator.startsWith("is")) {
    const wrong = clauses.find((clause) => [...String(clause)].length !== 2);
    if (wrong !== undefined) refuse("filters", `${quote(wrong)} is not a two-letter country code.`);
  }
  if (dimension !== GOAL) return;
  if (operator !== "is" && operator !== "contains")
    refuse("filters", `${GOAL} can be filtered by is and contains only.`);
  const unknown = clauses.find((clause) => !goals.some(({ display_name }) => display_name === clause));
  if (operator === "is" && !modifier && unknown !== undefined) {
    refuse("filters", `This site has no goal named ${quote(unknown)}.`);
  }
}

function nestedLeaves(filters: Filter[]): Leaf[] {
  return plainLeaves(filters.filter((filter) => !isLeaf(filter)));
}

export function validateFilters(filters: Filter[], goals: GoalView[]): void {
  for (const leaf of allLeaves(filters)) validateLeaf(leaf, goals);
  const misplaced = [GOAL, HOSTNAME].find((dimension) => mentions(nestedLeaves(filters), dimension));
  if (misplaced) refuse("filters", `A filter on ${misplaced} cannot stand inside and, or or not.`);
  for (const [operator, inner] of behaviours(filters)) {
    if (behaviours([inner]).length > 0) refuse("filters", "has_done and has_not_done cannot be nested.");
    if (allLeaves([inner]).some(([, dimension]) => kindOf(dimension) !== "event")) {
      refuse("filters", `${operator} takes filters on event: dimensions only.`);
    }
  }
}

/** What a metric lacks in this query, if anything. */
function unmetNeed(metric: Metric, dimensions: string[], filters: Filter[]): string | false {
  const filtersOn = (dimension: string): boolean => mentions(plainLeaves(filters), dimension);
  switch (metric) {
    case "conversion_rate":
    case "group_conversion_rate":
      if (!dimensions.includes(GOAL) && !filtersOn(GOAL)) return `needs ${GOAL} as a dimension or a filter`;
      return nestedLeaves(filters).some(([, name]) => propKeyOf(name)) && "needs property filters to be top-level";
    case "scroll_depth":
      return (
        !dimensions.includes(PAGE) &&
        topLevelLeaves(filters, PAGE).length === 0 &&
        `needs ${PAGE} as a dimension or a top-level filter`
      );
    case "time_on_page":
      return !dimensions.includes(PAGE) && !filtersOn(PAGE) && `needs ${PAGE} as a dimension or a filter`;
    case "views_per_visit":
      if (filtersOn(PAGE)) return `cannot be filtered by ${PAGE}`;
      return !dimensions.every(isTimeDimension) && "can be broken down by time only";
    case "exit_rate":
      if (String(dimensions) !== "visit:exit_page") return "needs visit:exit_page as the only dimension";
      return allLeaves(filters).some(([, name]) => kindOf(name) === "event") && "cannot be used with event: filters";
    default:
      return false;
  }
}

function validateSides(metrics: Metric[], dimensions: string[]): void {
  const ofEvents = dimensions.filter((dimension) => kindOf(dimension) === "event");
  // Visits can stand in for a page and its hostname with their entry page and its hostname.
  if (ofEvents.includes(PAGE) && ofEvents.every((dimension) => dimension === PAGE || dimension === HOSTNAME)) return;
  const clashing = { visit: ofEvents[0], event: dimensions.find((name) => kindOf(name) === "visit"), flexible: null };
  for (const metric of metrics) {
    const dimension = clashing[METRIC_KINDS[metric]];
    if (dimension && !isRevenueMetric(metric)) refuse("metrics", `${metric} cannot be broken down by ${dimension}.`);
  }
}

export function validateQuery(request: QueryRequest, filters: Filter[], goals: GoalView[]): void {
  const { metrics, dimensions, order_by = [], include } = request;
  validateFilters(filters, goals);
  for (const metric of metrics) {
    const need = unmetNeed(metric, dimensions, filters);
    if (need) refuse("metrics", `${metric} ${need}.`);
  }
  validateSides(metrics, dimensions);
  const stray = order_by.find(([name]) => ![...metrics, ...dimensions].includes(name));
  if (stray) refuse("order_by", `Cannot order by ${quote(stray[0])}, which is not among the metrics and dimensions.`);
  if ((include.time_labels || include.time_label_rows) && !dimensions.some(isTimeDimension)) {
    refuse("include", "time_labels needs a time dimension.");
  }
}
