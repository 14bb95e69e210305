import type { Temporal } from "temporal-polyfill";
import { type Range, secondsOf, wholeDays, zoned } from "./date-range";

const WEEK_SECONDS = 7 * 24 * 60 * 60;

/** Moves a range back on the calendar, so that whole days stay whole when the clocks have changed in between. */
function shiftBack(range: Range, by: Temporal.DurationLike, timezone: string): Range {
  const [start, end] = [zoned(range.from, timezone), zoned(range.to, timezone)];
  const own = wholeDays(start.toPlainDate(), end.toPlainDate(), timezone);
  const shifted = wholeDays(start.toPlainDate().subtract(by), end.toPlainDate().subtract(by), timezone);
  return {
    from: range.from === own.from ? shifted.from : secondsOf(start.subtract(by)),
    to: range.to === own.to ? shifted.to : secondsOf(end.subtract(by)),
  };
}

/** As many days as the range touches, just before it; or, for one that starts in mid-day, as many seconds. */
export function previousPeriod(range: Range, timezone: string, matchWeekday: boolean): Range {
  const [first, last] = [zoned(range.from, timezone).toPlainDate(), zoned(range.to, timezone).toPlainDate()];
  if (wholeDays(first, last, timezone).from === range.from) {
    const days = Math.max(1, first.until(last).days + 1);
    return shiftBack(range, { days: matchWeekday ? Math.ceil(days / 7) * 7 : days }, timezone);
  }
  const length = Math.max(1, range.to - range.from + 1);
  if (matchWeekday) return shiftBack(range, { weeks: Math.ceil(length / WEEK_SECONDS) }, timezone);
  return { from: range.from - length, to: range.to - length };
}

export function yearBefore(range: Range, timezone: string, matchWeekday: boolean): Range {
  return shiftBack(range, matchWeekday ? { weeks: 52 } : { years: 1 }, timezone);
}
