import { allLeaves, type Filter, mentions, plainLeaves, topLevelLeaves } from "@/lib/stats/query/filters";
import { selectedGoals } from "@/lib/stats/query/goals";
import { GOAL, type Interval, type Metric, PAGE } from "@/lib/stats/query/vocabulary";
import type { DashboardSite } from "./dashboard-site";
import { toApiFilter } from "./filters";
import { addToDate, canCompare, intervalsOf, localDate, type Period, readTimeframe, type Timeframe } from "./periods";
import type { ParsedSearch } from "./url/search";

/** The visits that a view is about, as the engine takes them. */
export interface Selection {
  date_range: string | string[];
  date?: string;
  filters: Filter[];
}

/** An address, resolved for one site. */
export interface View extends ParsedSearch {
  timeframe: Timeframe;
  selection: Selection;
  withImported: boolean;
  intervals: Interval[];
  interval: Interval;
  /** Which metrics make sense depends on what is filtered, inside segments too. */
  focus: { goal: boolean; revenue: boolean; page: boolean; topLevelPage: boolean; anyEvent: boolean };
}

export interface DashboardQuery extends Selection {
  metrics: Metric[];
  dimensions?: string[];
  order_by?: [string, "asc" | "desc"][];
  include?: Record<string, unknown>;
  pagination?: { limit: number; offset?: number };
}

export function isNewSite({ first_event_at, imported_since, timezone }: DashboardSite): boolean {
  if (imported_since) return false;
  const yesterday = addToDate(localDate(timezone), { days: -1 });
  return !first_event_at || localDate(timezone, Date.parse(first_event_at)) >= yesterday;
}

/** A site that has only imported days may have no recent ones. */
function defaultPeriodOf(site: DashboardSite): Period {
  if (isNewSite(site)) return "day";
  return site.first_event_at ? "28d" : "all";
}

function focusOf(site: DashboardSite, given: Filter[]): View["focus"] {
  const held = (ids: unknown[]): Filter[] =>
    site.segments.filter(({ id }) => ids.includes(id)).flatMap(({ filters }) => filters as Filter[]);
  const filters = given.flatMap((filter) =>
    filter[1] === "segment" && filter[2]?.length === 1 ? held(filter[2]) : [filter],
  );
  const nested = allLeaves(filters).flatMap(([, dimension, ids]) => (dimension === "segment" ? held(ids) : []));
  const goal = topLevelLeaves(filters, GOAL).length > 0;
  const goals = goal ? selectedGoals({ range: { from: 0, to: 0 }, dimensions: [], filters }, site.goals) : [];
  return {
    goal,
    revenue: new Set(goals.flatMap(({ currency }) => currency ?? [])).size === 1,
    page: mentions(plainLeaves([...filters, ...nested]), PAGE),
    topLevelPage: topLevelLeaves(filters, PAGE).length > 0,
    anyEvent: allLeaves([...filters, ...nested]).some(([, dimension]) => dimension.startsWith("event:")),
  };
}

export function resolveView(site: DashboardSite, search: ParsedSearch, remembered?: Period): View {
  const today = localDate(site.timezone);
  const { timeframe, problems } = readTimeframe(search.params, today, remembered ?? defaultPeriodOf(site));
  const { period, days, date } = timeframe;
  // The server imposes a link's segment by itself. It is named here too, since it decides which metrics make sense.
  const imposed: Filter[] = site.limited_to ? [["is", "segment", [site.limited_to]]] : [];
  const filters = [...imposed, ...search.filters.map(toApiFilter)];
  const firstOwnDay = site.first_event_at ? localDate(site.timezone, Date.parse(site.first_event_at)) : today;
  const firstDay = site.imported_since && site.imported_since < firstOwnDay ? site.imported_since : firstOwnDay;
  const intervals = intervalsOf(timeframe, firstDay);
  return {
    ...search,
    problems: [...new Set([...search.problems, ...problems])],
    timeframe,
    selection: {
      date_range: period === "custom" && days ? days : period === "realtime" ? "30m" : period,
      ...(date !== today && { date }),
      filters,
    },
    withImported: search.params.get("with_imported") !== "false",
    intervals,
    interval: intervals.find((name) => name === search.params.get("interval")) ?? intervals[0] ?? "day",
    focus: focusOf(site, filters),
  };
}

/** The comparison that the reader chose, if any. */
export function chosenComparison({ timeframe: { comparison, comparedDays, matchWeekday } }: View): object | undefined {
  if (comparison === "off") return undefined;
  return comparedDays
    ? { mode: comparison, date_range: comparedDays }
    : { mode: comparison, match_day_of_week: matchWeekday };
}

export function queryOf(view: View, metrics: Metric[], include: object = {}): DashboardQuery {
  const usual = { imports: view.withImported, trim_relative_date_range: true, compare: chosenComparison(view) };
  return { ...view.selection, metrics, include: { ...usual, ...include } };
}

export function topMetricsOf({ focus, timeframe }: View): Metric[] {
  if (focus.goal) {
    return ["visitors", "events", "conversion_rate", ...(focus.revenue ? REVENUE_METRICS : [])];
  }
  if (timeframe.period === "realtime") return ["visitors", "pageviews"];
  if (!focus.page) return ["visitors", "visits", "pageviews", "views_per_visit", "bounce_rate", "visit_duration"];
  const ofPage: Metric[] = ["visitors", "visits", "pageviews", "bounce_rate", "time_on_page"];
  return focus.topLevelPage ? [...ofPage, "scroll_depth"] : ofPage;
}

export const REVENUE_METRICS: Metric[] = ["total_revenue", "average_revenue"];

/** The top figures show their change even when no comparison is chosen. */
export function totalsQuery(view: View): DashboardQuery {
  const compare =
    chosenComparison(view) ?? (canCompare(view.timeframe.period) ? { mode: "previous_period" } : undefined);
  return queryOf(view, topMetricsOf(view), { compare });
}

export function seriesQuery(view: View, metrics: Metric[]): DashboardQuery {
  // A bucket's rate is out of that bucket's visitors, not the whole period's.
  const perBucket = metrics.map((metric) => (metric === "conversion_rate" ? "group_conversion_rate" : metric));
  return { ...queryOf(view, perBucket, { time_label_rows: true }), dimensions: [`time:${view.interval}`] };
}
