import type { Leaf } from "./filters";

/** Events answer event metrics and visits answer visit metrics. Either can answer a flexible one. */
export const METRIC_KINDS = {
  visitors: "flexible",
  visits: "flexible",
  percentage: "flexible",
  conversion_rate: "flexible",
  group_conversion_rate: "flexible",
  pageviews: "event",
  events: "event",
  scroll_depth: "event",
  time_on_page: "event",
  total_revenue: "event",
  average_revenue: "event",
  bounce_rate: "visit",
  visit_duration: "visit",
  views_per_visit: "visit",
  exit_rate: "visit",
} as const;

export type Metric = keyof typeof METRIC_KINDS;

export const METRICS = Object.keys(METRIC_KINDS) as Metric[];

export function isRevenueMetric(metric: string): boolean {
  return metric === "total_revenue" || metric === "average_revenue";
}

/** A shared dimension is a trait of the visit that each of its events carries too. */
export type DimensionKind = "event" | "visit" | "shared";

interface DimensionSpec {
  kind: DimensionKind;
  column: string;
  /** Shown in place of the empty value. */
  emptyLabel?: string;
}

export const NOT_SET = "(not set)";
export const DIRECT = "Direct / None";
export const NO_VALUE = "(none)";

function shared(column: string, emptyLabel?: string): DimensionSpec {
  return { kind: "shared", column, emptyLabel };
}

export const COLUMN_DIMENSIONS: Record<string, DimensionSpec> = {
  "event:name": { kind: "event", column: "name" },
  "event:page": { kind: "event", column: "pathname" },
  "event:hostname": { kind: "event", column: "hostname" },
  "visit:entry_page": { kind: "visit", column: "entry_page" },
  "visit:entry_page_hostname": { kind: "visit", column: "entry_page_hostname" },
  "visit:exit_page": { kind: "visit", column: "exit_page" },
  "visit:exit_page_hostname": { kind: "visit", column: "exit_page_hostname" },
  "event:link": { kind: "event", column: "link_id", emptyLabel: "(none)" },
  "visit:site": shared("site_id"),
  "visit:source": shared("source", DIRECT),
  "visit:referrer": shared("referrer", DIRECT),
  "visit:channel": shared("channel", "Direct"),
  "visit:utm_source": shared("utm_source", NOT_SET),
  "visit:utm_medium": shared("utm_medium", NOT_SET),
  "visit:utm_campaign": shared("utm_campaign", NOT_SET),
  "visit:utm_content": shared("utm_content", NOT_SET),
  "visit:utm_term": shared("utm_term", NOT_SET),
  "visit:device": shared("device", NOT_SET),
  "visit:screen": shared("device", NOT_SET),
  "visit:screen_size": shared("screen_size", NOT_SET),
  "visit:browser": shared("browser", NOT_SET),
  "visit:browser_version": shared("browser_version", NOT_SET),
  "visit:os": shared("os", NOT_SET),
  "visit:os_version": shared("os_version", NOT_SET),
  "visit:country": shared("country"),
  "visit:region": shared("region"),
  "visit:city": shared("city"),
  "visit:country_name": shared("country"),
  "visit:region_name": shared("region_name"),
  "visit:city_name": shared("city_name"),
};

export const GOAL = "event:goal";
export const PAGE = "event:page";
export const HOSTNAME = "event:hostname";
export const SITE = "visit:site";

/** The `site_id` that stands for every site that the caller may read. */
export const ALL_SITES = "*";

const PROP_PREFIX = "event:props:";
const INTERVALS = ["minute", "hour", "day", "week", "month"] as const;

export type Interval = (typeof INTERVALS)[number];

export function propKeyOf(dimension: string): string | undefined {
  return (dimension.startsWith(PROP_PREFIX) && dimension.slice(PROP_PREFIX.length)) || undefined;
}

export function intervalOf(dimension: string): Interval | undefined {
  return INTERVALS.find((interval) => dimension === `time:${interval}`);
}

export function isTimeDimension(dimension: string): boolean {
  return dimension === "time" || intervalOf(dimension) !== undefined;
}

/** Undefined for a name that is no dimension. */
export function kindOf(dimension: string): DimensionKind | undefined {
  if (dimension === GOAL || propKeyOf(dimension)) return "event";
  if (isTimeDimension(dimension)) return "shared";
  return Object.hasOwn(COLUMN_DIMENSIONS, dimension) ? COLUMN_DIMENSIONS[dimension]?.kind : undefined;
}

/** Whether a dimension says where a visit came from. */
export function isAcquisitionDimension(dimension: string): boolean {
  return /^visit:(source|referrer|utm_\w+)$/.test(dimension);
}

/** Whether a clause of `is` or `is_not` is a name for the empty value. */
export function namesEmptyValue([, dimension, clauses]: Leaf): boolean {
  return clauses.includes(NOT_SET) || (isAcquisitionDimension(dimension) && clauses.includes(DIRECT));
}
