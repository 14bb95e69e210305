import { DAY } from "@/lib/platform/durations";
import type { Interval } from "@/lib/stats/query/vocabulary";

export const PERIODS = {
  realtime: "Realtime",
  day: "Today",
  "24h": "Last 24 hours",
  "7d": "Last 7 days",
  "28d": "Last 28 days",
  "30d": "Last 30 days",
  "91d": "Last 91 days",
  month: "Month to date",
  "6mo": "Last 6 months",
  "12mo": "Last 12 months",
  year: "Year to date",
  all: "All time",
  custom: "Custom range",
};

export const COMPARISONS = {
  off: "No comparison",
  previous_period: "Previous period",
  year_over_year: "Last year",
  custom: "Custom range",
};

export type Period = keyof typeof PERIODS;
export type Comparison = keyof typeof COMPARISONS;
export type Days = [from: string, to: string];
/** Changes to the URL's parameters. Undefined removes one. */
export type ParamChanges = Record<string, string | undefined>;

export interface Timeframe {
  period: Period;
  /** In the site's zone, as are all dates here. */
  today: string;
  /** The day that the period counts from. */
  date: string;
  /** The whole days that it covers. Rolling periods have none. */
  days?: Days;
  comparison: Comparison;
  comparedDays?: Days;
  matchWeekday: boolean;
}

const RANGE_FORMAT = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeZone: "UTC" });
const MONTH_FORMAT = new Intl.DateTimeFormat("en-GB", { month: "long", year: "numeric", timeZone: "UTC" });

// The dashboard loads this file, so it does without the Temporal polyfill, which would add 20 kB.

export function localDate(timeZone: string, time: number = Date.now()): string {
  const format = new Intl.DateTimeFormat("en", { timeZone, year: "numeric", month: "2-digit", day: "2-digit" });
  const { year, month, day } = Object.fromEntries(format.formatToParts(time).map(({ type, value }) => [type, value]));
  return `${year}-${month}-${day}`;
}

/** A month from 31 January is the last day of February. */
export function addToDate(date: string, { days = 0, months = 0 }: { days?: number; months?: number }): string {
  const start = new Date(date);
  const [year, month] = [start.getUTCFullYear(), start.getUTCMonth() + months];
  const endOfMonth = Date.UTC(year, month + 1, 0);
  const sameDay = Math.min(Date.UTC(year, month, start.getUTCDate()), endOfMonth);
  return new Date(sameDay + days * DAY).toISOString().slice(0, 10);
}

function lengthOf([from, to]: Days): number {
  return (Date.parse(to) - Date.parse(from)) / DAY + 1;
}

function isDate(text: string): boolean {
  return /^(19[7-9]|20\d)\d-\d\d-\d\d$/.test(text) && Boolean(new Date(text).toJSON()?.startsWith(text));
}

export function isPeriod(name: string | null | undefined): name is Period {
  return Object.hasOwn(PERIODS, name ?? "");
}

function daysOf(period: Period, date: string): Days | undefined {
  const month = `${date.slice(0, 7)}-01`;
  const count = Number.parseInt(period, 10);
  if (period === "day") return [date, date];
  if (period === "month") return [month, addToDate(addToDate(month, { months: 1 }), { days: -1 })];
  if (period === "year") return [`${date.slice(0, 4)}-01-01`, `${date.slice(0, 4)}-12-31`];
  if (period.endsWith("mo")) return [addToDate(month, { months: -count }), addToDate(month, { days: -1 })];
  return period.endsWith("d") ? [addToDate(date, { days: -count }), addToDate(date, { days: -1 })] : undefined;
}

/** What cannot be read falls back on a default, and is named in `problems`. */
export function readTimeframe(
  params: Map<string, string>,
  today: string,
  fallback: Period,
): { timeframe: Timeframe; problems: string[] } {
  const problems: string[] = [];
  function readDate(name: string): string | undefined {
    const text = params.get(name);
    if (!text || isDate(text)) return text || undefined;
    problems.push(`“${text}” is not a date.`);
  }
  function readDays(prefix: string): Days | undefined {
    const [from, to] = [readDate(`${prefix}from`), readDate(`${prefix}to`)];
    if (from && to) return from <= to ? [from, to] : [to, from];
    problems.push(`A custom range needs ${prefix}from and ${prefix}to.`);
  }

  const asked = params.get("period");
  if (asked && !isPeriod(asked)) problems.push(`“${asked}” is not a period.`);
  const customDays = asked === "custom" ? readDays("") : undefined;
  const period = isPeriod(asked) && (asked !== "custom" || customDays) ? asked : fallback;
  const date = readDate("date") ?? today;

  const mode = (canCompare(period) && params.get("comparison")) || "off";
  if (!Object.hasOwn(COMPARISONS, mode)) problems.push(`“${mode}” is not a comparison.`);
  const comparedDays = mode === "custom" ? readDays("compare_") : undefined;
  const isUsable = Object.hasOwn(COMPARISONS, mode) && (mode !== "custom" || comparedDays);
  const comparison = isUsable ? (mode as Comparison) : "off";
  const matchWeekday = params.get("match_day_of_week") !== "false";
  const days = customDays ?? daysOf(period, date);
  return { timeframe: { period, today, date, days, comparison, comparedDays, matchWeekday }, problems };
}

export function canCompare(period: Period): boolean {
  return period !== "realtime" && period !== "all";
}

export function choosePeriod(period: Period, rest: ParamChanges = {}): ParamChanges {
  return { period, date: undefined, from: undefined, to: undefined, interval: undefined, ...rest };
}

/** The period just before or after, unless there is none or it lies in the future. */
export function stepPeriod({ period, date, days, today }: Timeframe, direction: 1 | -1): ParamChanges | undefined {
  if (!days || (direction === 1 && days[1] >= today)) return undefined;
  const byDays = { days: direction * lengthOf(days) };
  if (period === "custom") return { period, from: addToDate(days[0], byDays), to: addToDate(days[1], byDays) };
  if (direction === 1 && date >= today) return undefined;
  const months = period === "month" ? 1 : period === "year" ? 12 : period.endsWith("mo") && Number.parseInt(period, 10);
  const next = addToDate(date, months ? { months: direction * months } : byDays);
  return { period, date: next >= today ? undefined : next };
}

export function formatDays([from, to]: Days): string {
  return RANGE_FORMAT.formatRange(new Date(from), new Date(to));
}

/** Cuts off the days to come, as of a month or a year that is not over. */
export function daysSoFar([from, to]: Days, today: string): Days {
  return from <= today && today < to ? [from, today] : [from, to];
}

export function formatZone(timezone: string): string {
  return timezone.replace(/^Etc\/(?=UTC$)/, "").replaceAll("_", " ");
}

/** How every page prints its period. All time has no first day. */
export function describeDates([from, to]: [string | undefined, string], timezone: string): string {
  const dates = from ? formatDays([from, to]) : `Until ${formatDays([to, to])}`;
  return `${dates} · ${formatZone(timezone)}`;
}

export function describePeriod({ period, date, days, today }: Timeframe): string {
  if (!days || (period !== "custom" && String(days) === String(daysOf(period, today)))) return PERIODS[period];
  if (period === "day" && date === addToDate(today, { days: -1 })) return "Yesterday";
  const sameDaysAsPreset = `${lengthOf(days) - 1}d`;
  if (period === "custom" && days[1] === today && isPeriod(sameDaysAsPreset))
    return `${PERIODS[sameDaysAsPreset]} and today`;
  if (period === "month") return MONTH_FORMAT.format(new Date(date));
  return period === "year" ? date.slice(0, 4) : formatDays(days);
}

/** The bucket sizes that suit the period, the default first. */
export function intervalsOf({ period, days, today, comparedDays }: Timeframe, firstDay: string): Interval[] {
  if (period === "realtime") return ["minute"];
  if (period === "all" && lengthOf([firstDay, today]) <= 100) return ["day", "week", "month"];
  const length = period === "24h" ? 1 : lengthOf(days ?? [firstDay, today]);
  const comparedLength = comparedDays ? lengthOf(comparedDays) : 1;
  if (length <= 1 && comparedLength <= 31) return comparedLength > 1 ? ["hour"] : ["hour", "minute"];
  if (length <= 7) return ["day", "hour"];
  if (length <= 31) return ["day", "hour", "week"];
  if (length <= 100) return ["day", "week", "month"];
  return length <= 1100 ? ["month", "week", "day"] : ["month", "week"];
}
