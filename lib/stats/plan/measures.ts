import type { Metric } from "../query/vocabulary";

/**
 * A count or sum for one group. Metrics are formulas over measures, and measures from several sources are added up,
 * so a new source of totals joins a query by supplying some of them.
 */
export type Measure =
  | "visitors"
  | "visits"
  | "pageviews"
  | "events"
  | "engaged_ms"
  | "engaged_visits"
  | "scroll_sum"
  | "scroll_visits"
  | "revenue_thousandths"
  | "revenue_events"
  | "whole_visits"
  | "visit_seconds"
  | "visit_pageviews"
  | "bounces"
  | "bounce_candidates"
  | "group_visitors"
  | "page_views";

/** What a metric needs from the side that answers it. */
export const MEASURES_OF: Record<Metric, Measure[]> = {
  visitors: ["visitors"],
  visits: ["visits"],
  percentage: ["visitors"],
  conversion_rate: ["visitors"],
  group_conversion_rate: ["visitors"],
  pageviews: ["pageviews"],
  events: ["events"],
  scroll_depth: [],
  time_on_page: ["engaged_ms", "engaged_visits"],
  total_revenue: ["revenue_thousandths"],
  average_revenue: ["revenue_thousandths", "revenue_events"],
  bounce_rate: ["bounces", "bounce_candidates"],
  visit_duration: ["visit_seconds", "whole_visits"],
  views_per_visit: ["visit_pageviews", "whole_visits"],
  exit_rate: ["whole_visits"],
};
