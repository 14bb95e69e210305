import type { Filter } from "@/lib/stats/query/filters";

export const OPERATORS = {
  is: "is",
  is_not: "is not",
  contains: "contains",
  contains_not: "does not contain",
  matches: "matches pattern",
  matches_not: "does not match pattern",
  has_done: "was met in the visit",
  has_not_done: "was not met in the visit",
};

export type Operator = keyof typeof OPERATORS;

export interface Condition {
  operator: Operator;
  /** As the URL names it: `page`, `source`, `props:plan`. */
  dimension: string;
  values: string[];
  ignoreCase?: true;
}

export interface Group {
  /** `not` holds when its filters do not all hold. */
  operator: "and" | "or" | "not";
  filters: DashboardFilter[];
}

export type DashboardFilter = Condition | Group;

export const DIMENSIONS = new Map(
  Object.entries({
    page: "Page",
    entry_page: "Entry page",
    exit_page: "Exit page",
    hostname: "Hostname",
    source: "Source",
    channel: "Channel",
    referrer: "Referrer",
    utm_source: "UTM source",
    utm_medium: "UTM medium",
    utm_campaign: "UTM campaign",
    utm_term: "UTM term",
    utm_content: "UTM content",
    link: "Short link",
    country: "Country",
    region: "Region",
    city: "City",
    screen: "Device",
    browser: "Browser",
    browser_version: "Browser version",
    os: "System",
    os_version: "System version",
    site: "Site",
    goal: "Goal",
    segment: "Segment",
  }),
);

export const PROPERTY = "props:";

export function isGroup(filter: DashboardFilter): filter is Group {
  return "filters" in filter;
}

export function conditionsOf(filters: DashboardFilter[]): Condition[] {
  return filters.flatMap((filter) => (isGroup(filter) ? conditionsOf(filter.filters) : [filter]));
}

/** Undefined for a name that is no dimension. */
export function titleOf(dimension: string): string | undefined {
  return dimension.startsWith(PROPERTY) ? dimension.slice(PROPERTY.length) || undefined : DIMENSIONS.get(dimension);
}

export function operatorsFor(dimension: string): Operator[] {
  if (dimension === "segment") return ["is"];
  if (dimension === "goal") return ["is", "contains", "has_done", "has_not_done"];
  if (["country", "region", "city", "link"].includes(dimension)) return ["is", "is_not"];
  return ["is", "is_not", "contains", "contains_not", "matches", "matches_not"];
}

/** The key under which the URL holds a value's display name. */
export function labelKeyOf(dimension: string, value: string): string | undefined {
  if (dimension === "segment") return `segment-${value}`;
  return ["country", "region", "city", "link"].includes(dimension) ? value : undefined;
}

export function apiDimension(dimension: string): string {
  if (dimension === "screen") return "visit:device";
  const isOfEvent = ["page", "hostname", "link", "goal"].includes(dimension) || dimension.startsWith(PROPERTY);
  return `${isOfEvent ? "event" : "visit"}:${dimension}`;
}

export function toApiFilter(filter: DashboardFilter): Filter {
  if (isGroup(filter)) {
    const children = filter.filters.map(toApiFilter);
    return filter.operator === "not" ? ["not", ["and", children]] : [filter.operator, children];
  }
  const { operator, dimension, values, ignoreCase } = filter;
  if (operator === "has_done" || operator === "has_not_done") {
    return [operator, toApiFilter({ ...filter, operator: "is" })];
  }
  if (dimension === "segment") return [operator, dimension, values.map(Number)];
  const name = apiDimension(dimension);
  if (!ignoreCase) return [operator, name, values];
  if (operator.startsWith("matches")) return [operator, name, values.map((pattern) => `(?i)${pattern}`)];
  return [operator, name, values, { case_sensitive: false }];
}
