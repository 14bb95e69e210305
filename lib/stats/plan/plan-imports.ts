import type { Query, Selection } from "../query/query";
import type { StatsSite } from "../stats-site";
import { type Range, wholeDays, zoned } from "../time/date-range";
import { type Report, reportsFor } from "./imported-reports";
import type { Measure } from "./measures";

export type SkipReason = "unsupported_interval" | "no_imported_data" | "out_of_range" | "unsupported_query";

/** One grouped read of imported totals, which adds to the plan's other sources. */
export interface ImportedSource extends Selection {
  report: Report;
  measures: Measure[];
  makesRows: boolean;
}

export interface ImportsPlan {
  skipReason?: SkipReason;
  sources: ImportedSource[];
  hasScrollDepth: boolean;
}

/** Measures that describe other rows than the query's own. */
const SUPPORTING: Measure[] = ["page_views", "group_visitors"];

/** The days that begin within the range, as YYYY-MM-DD. A day's total cannot be split. */
export function daysOf({ from, to }: Range, timezone: string): { first: string; last: string } {
  const day = zoned(from, timezone).toPlainDate();
  const first = wholeDays(day, day, timezone).from >= from ? day : day.add({ days: 1 });
  return { first: first.toString(), last: zoned(to, timezone).toPlainDate().toString() };
}

function importsInRange({ importedTotals, timezone }: StatsSite, query: Query): StatsSite["importedTotals"] {
  const spans = [query.range, query.comparisonRange ?? query.range].map((range) => daysOf(range, timezone));
  return importedTotals.filter(({ firstDay, lastDay }) =>
    spans.some(({ first, last }) => first <= last && first <= lastDay && last >= firstDay),
  );
}

function skipReasonOf(site: StatsSite, query: Query): SkipReason | undefined {
  if (query.dimensions.some((name) => name === "time:hour" || name === "time:minute")) return "unsupported_interval";
  if (site.importedTotals.length === 0) return "no_imported_data";
  if (importsInRange(site, query).length === 0) return "out_of_range";
  return reportsFor(query, site.goals).length === 0 ? "unsupported_query" : undefined;
}

export function importedSources(
  site: StatsSite,
  { range, dimensions, filters }: Selection,
  measures: Measure[],
  makesRows: boolean = false,
): ImportedSource[] {
  const selection = { range, dimensions, filters };
  return reportsFor(selection, site.goals).map((report) => ({ ...selection, report, measures, makesRows }));
}

/** Decides whether imported totals join a query that asks for them, and which. */
export function planImports(
  site: StatsSite,
  query: Query,
  sources: (Selection & { measures: Measure[] })[],
): ImportsPlan | undefined {
  if (!query.include.imports) return undefined;
  const skipReason = skipReasonOf(site, query);
  if (skipReason) return { skipReason, sources: [], hasScrollDepth: false };
  const own = sources.flatMap(({ measures }) => measures).filter((measure) => !SUPPORTING.includes(measure));
  const supporting = sources.filter(({ measures }) => measures.some((measure) => SUPPORTING.includes(measure)));
  return {
    sources: [
      ...importedSources(site, query, own, true),
      ...supporting.flatMap((source) => importedSources(site, source, source.measures)),
    ],
    hasScrollDepth: importsInRange(site, query).some(({ hasScrollDepth }) => hasScrollDepth),
  };
}
