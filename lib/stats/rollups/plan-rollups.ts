import type { GoalView } from "@/lib/sites/goals/goal-schema";
import type { Source } from "../plan/plan-query";
import { allLeaves, behaviours, type Filter, isLeaf, type Leaf } from "../query/filters";
import { COLUMN_DIMENSIONS, GOAL, type Interval, intervalOf, namesEmptyValue } from "../query/vocabulary";
import { LONGEST_VISIT_SECONDS } from "../sql/scope";
import type { StatsSite } from "../stats-site";
import { storableRange } from "../time/buckets";
import type { Range } from "../time/date-range";
import { daysWithin, monthStart, rangeOfDays, startsMonth } from "./days";
import { builtUntil, type DaySpan, type LeftOutVisit, type Part, partsWithGoals } from "./parts";
import { GOALS_REPORT, REPORTS, type Report, VISIT_ENDS_REPORT } from "./reports";

export interface RollupRead extends DaySpan {
  report: Report;
  /** The days among them that are read as whole months. */
  months: DaySpan;
  partIds: string[];
}

/** How roll-ups answer the whole days of a source's range. */
export interface RolledUp {
  reads: RollupRead[];
  /** Those days. */
  range: Range;
  /** The rest of the source's range, before and after them. */
  edges: Range[];
  leftOut: LeftOutVisit[];
}

function columnsOf(dimensions: string[]): string[] {
  return dimensions.map((name) => COLUMN_DIMENSIONS[name]?.column ?? name);
}

/** A report has one row for the empty value and for its label, so a filter must not tell those two apart. */
function fitsMergedValues(leaf: Leaf): boolean {
  const [operator, dimension, clauses, modifier] = leaf;
  const label = COLUMN_DIMENSIONS[dimension]?.emptyLabel;
  if (!label) return true;
  if (!operator.startsWith("is") || modifier?.case_sensitive === false) return false;
  return clauses.includes(label) === (clauses.includes("") || namesEmptyValue(leaf));
}

function canFilter(report: Report, filters: Filter[]): boolean {
  // These have already chosen the goals that are reported.
  if (report === GOALS_REPORT) return filters.every((filter) => isLeaf(filter) && filter[1] === GOAL);
  const columns = columnsOf(report.dimensions);
  const isKnown = (leaf: Leaf): boolean => columnsOf([leaf[1]]).every((column) => columns.includes(column));
  return (
    behaviours(filters).length === 0 && allLeaves(filters).every((leaf) => isKnown(leaf) && fitsMergedValues(leaf))
  );
}

/** Distinct visitors do not add up over values, so a report must have just the groups that are asked for. */
function findReport({ rows, dimensions, filters, measures }: Source): Report | undefined {
  const asked = dimensions.filter((name) => !intervalOf(name));
  // Unknown countries share the empty name, so names alone make other groups than codes do.
  const grouped = columnsOf(asked.filter((name) => name !== "visit:country_name"));
  const report = REPORTS.find((candidate) => {
    const columns = columnsOf(candidate.dimensions);
    return (
      candidate.rows === (rows === "scrolls" ? "events" : rows) &&
      columns.every((column) => grouped.includes(column)) &&
      columnsOf(asked).every((column) => columns.includes(column))
    );
  });
  if (report !== GOALS_REPORT && measures.includes("revenue_thousandths")) return;
  return report && canFilter(report, filters) ? report : undefined;
}

function readOf(report: Report, days: DaySpan, parts: Part[], interval?: Interval): RollupRead {
  const finishedUntil = builtUntil(parts.filter(({ untilDay }) => startsMonth(untilDay)));
  const months = {
    fromDay: monthStart(days.fromDay - 1, 1),
    untilDay: Math.min(monthStart(days.untilDay), finishedUntil),
  };
  const usesMonths = (!interval || interval === "month") && months.fromDay < months.untilDay;
  const overlapping = parts.filter((part) => part.fromDay < days.untilDay && part.untilDay > days.fromDay);
  return {
    ...days,
    report,
    months: usesMonths ? months : { fromDay: days.untilDay, untilDay: days.untilDay },
    partIds: overlapping.map(({ id }) => id),
  };
}

function firstDayOfBucket(day: number, interval: Interval): number {
  if (interval === "month") return monthStart(day);
  // Day 0 was a Thursday.
  return interval === "week" ? day - ((day + 3) % 7) : day;
}

/** Along time a visit counts where it ends. The last bucket also takes those that go on past the range. */
function readsOfVisitSeries(allVisits: Report, days: DaySpan, parts: Part[], interval: Interval): RollupRead[] {
  const lastBucket = Math.max(days.fromDay, firstDayOfBucket(days.untilDay - 1, interval));
  return [
    readOf(VISIT_ENDS_REPORT, { ...days, untilDay: lastBucket }, parts, interval),
    readOf(allVisits, { ...days, fromDay: lastBucket }, parts, interval),
  ].filter(({ fromDay, untilDay }) => fromDay < untilDay);
}

/** Undefined if the source must be read from the rows alone. */
export function planRollups(site: StatsSite, source: Source, goals: GoalView[]): RolledUp | undefined {
  const report = site.rollups?.parts.length ? findReport(source) : undefined;
  if (!report || !site.rollups) return;
  const [interval, ...otherIntervals] = source.dimensions.flatMap((name) => intervalOf(name) ?? []);
  if (interval === "minute" || interval === "hour" || otherIntervals.length > 0) return;
  const isVisitSeries = interval && report.rows === "visits";
  if (isVisitSeries && report.dimensions.length > 0) return;

  const parts = partsWithGoals(site.rollups.parts, report === GOALS_REPORT ? goals : []);
  const { from, to } = storableRange(source.range);
  const keptFrom = Math.max(from, 1, ...site.hidden.expiries.map(({ before }) => before));
  const whole = daysWithin({ from: keptFrom, to }, site.timezone);
  const days = { ...whole, untilDay: Math.min(whole.untilDay, builtUntil(parts)) };
  if (days.fromDay >= days.untilDay) return;

  const range = rangeOfDays(days, site.timezone);
  const edges = [
    { from, to: range.from - 1 },
    { from: range.to + 1, to },
  ];
  const mayCount = ({ start }: LeftOutVisit): boolean => start >= from - LONGEST_VISIT_SECONDS && start <= to;
  return {
    reads: isVisitSeries ? readsOfVisitSeries(report, days, parts, interval) : [readOf(report, days, parts, interval)],
    range,
    edges: edges.filter((edge) => edge.from <= edge.to),
    leftOut: report.rows === "events" ? [] : parts.flatMap(({ leftOut }) => leftOut).filter(mayCount),
  };
}
