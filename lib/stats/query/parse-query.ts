import { isDeepStrictEqual } from "node:util";
import { earliestOf, type StatsSite } from "../stats-site";
import { automaticInterval } from "../time/buckets";
import { previousPeriod, yearBefore } from "../time/comparison-range";
import { type Range, type RangeContext, resolveRange, wholeDays, zoned } from "../time/date-range";
import { type Filter, onDimension, topLevelLeaves } from "./filters";
import { parseFilters } from "./parse-filters";
import type { Query } from "./query";
import { refuse } from "./refuse";
import type { QueryRequest } from "./request-schema";
import { validateQuery } from "./validate-query";
import { HOSTNAME, isAcquisitionDimension, isTimeDimension } from "./vocabulary";

export const DASHBOARD_ONLY = ["realtime", "30m", "time:minute", "exit_rate"];
const MAX_MINUTE_RANGE = 31 * 60 * 60;

/** The public API keeps to what Plausible's does. */
export function refuseDashboardOnly({ date_range, dimensions, metrics, include }: QueryRequest): void {
  const used: unknown[] = [date_range, include.compare?.date_range, ...dimensions, ...metrics];
  const name = DASHBOARD_ONLY.find((candidate) => used.includes(candidate));
  if (name) refuse("query", `${name} is for the dashboard only.`);
}

export function rangeContextOf({ timezone, firstEventAt }: StatsSite, now: number = Date.now()): RangeContext {
  return { timezone, firstEventAt, now: Math.floor(now / 1000) };
}

/** A hostname filter on a report about arrivals or exits means the hostname of that arrival or exit. */
function spreadHostnameFilters(filters: Filter[], dimensions: string[]): Filter[] {
  const aboutEntry = dimensions.some((name) => isAcquisitionDimension(name) || name === "visit:entry_page");
  const targets = [
    ...(aboutEntry ? ["visit:entry_page_hostname"] : []),
    ...(dimensions.includes("visit:exit_page") ? ["visit:exit_page_hostname"] : []),
  ];
  const copies = topLevelLeaves(filters, HOSTNAME).flatMap((leaf) => targets.map((name) => onDimension(leaf, name)));
  return [...filters, ...copies.filter((copy) => !filters.some((filter) => isDeepStrictEqual(filter, copy)))];
}

/** Every query passes through this, so no request can reach beyond a shared link's segment. */
function confined(filters: Filter[], { confinedTo = [] }: StatsSite): Filter[] {
  const isImposed = (filter: Filter): boolean => confinedTo.some((imposed) => isDeepStrictEqual(imposed, filter));
  return [...confinedTo, ...filters.filter((filter) => !isImposed(filter))];
}

/** The present month or year ends today when it is compared, or a part would be set against a whole. */
function rangeOf({ date_range, include }: QueryRequest, context: RangeContext): Range {
  const range = resolveRange(date_range, context);
  const trims =
    (date_range === "month" || date_range === "year") && (include.compare || include.trim_relative_date_range);
  if (!trims || range.from > context.now) return range;
  const today = zoned(context.now, context.timezone).toPlainDate();
  return { ...range, to: Math.min(range.to, wholeDays(today, today, context.timezone).to) };
}

function comparisonRangeOf(
  { include: { compare } }: QueryRequest,
  range: Range,
  context: RangeContext,
): Range | undefined {
  if (!compare) return undefined;
  const { mode, date_range, match_day_of_week = false } = compare;
  if ((mode === "custom") !== (date_range !== undefined)) {
    refuse("include", "compare takes a date_range if, and only if, its mode is custom.");
  }
  if (date_range) return resolveRange(date_range, context);
  return (mode === "year_over_year" ? yearBefore : previousPeriod)(range, context.timezone, match_day_of_week);
}

/** Resolves a well-formed request against a site, or throws the reason why it cannot be answered. */
export function parseQuery(site: StatsSite, request: QueryRequest, now?: number): Query {
  const { metrics, include, pagination } = request;
  const context = {
    ...rangeContextOf(site, now),
    firstEventAt: earliestOf(site, include.imports ? site.importedTotals : []),
    date: request.date,
  };
  const range = rangeOf(request, context);
  const filters = confined(parseFilters(request.filters, site.segments), site);
  validateQuery(request, filters, site.goals);

  const resolve = (name: string): string => (name === "time" ? `time:${automaticInterval(range)}` : name);
  const dimensions = request.dimensions.map(resolve);
  const comparisonRange = comparisonRangeOf(request, range, context);
  const isLong = [range, comparisonRange ?? range].some(({ from, to }) => to - from > MAX_MINUTE_RANGE);
  if (isLong && dimensions.includes("time:minute"))
    refuse("dimensions", "time:minute needs a range of about a day at most.");

  const defaultOrder: Query["orderBy"] = [
    ...dimensions
      .filter(isTimeDimension)
      .slice(0, 1)
      .map((name): [string, "asc"] => [name, "asc"]),
    ...metrics.slice(0, 1).map((name): [string, "desc"] => [name, "desc"]),
  ];
  const orderBy = request.order_by?.map(([name, direction]): Query["orderBy"][number] => [resolve(name), direction]);
  return {
    range,
    comparisonRange,
    metrics,
    dimensions,
    filters: spreadHostnameFilters(filters, dimensions),
    orderBy: orderBy ?? defaultOrder,
    include,
    pagination,
  };
}
