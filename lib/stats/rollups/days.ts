import { DAY } from "@/lib/platform/durations";
import { memoize } from "@/lib/platform/process/memoize";
import { type Range, secondsOf, zoned } from "../time/date-range";
import type { DaySpan } from "./parts";

const DAY_SECONDS = DAY / 1000;

/** The local day of an instant in seconds, counted from 1970. */
export function dayAt(instant: number, timezone: string): number {
  return Math.floor((instant + zoned(instant, timezone).offsetNanoseconds / 1e9) / DAY_SECONDS);
}

const startOfDayIn = memoize((zoneAndDay: string) => {
  const [timezone = "", day] = zoneAndDay.split(" ");
  return secondsOf(
    zoned(Number(day) * DAY_SECONDS, "UTC")
      .toPlainDate()
      .toZonedDateTime(timezone),
  );
});

/** The first instant of a local day. */
export function startOfDay(day: number, timezone: string): number {
  return startOfDayIn(`${timezone} ${day}`);
}

export function rangeOfDays({ fromDay, untilDay }: DaySpan, timezone: string): Range {
  return { from: startOfDay(fromDay, timezone), to: startOfDay(untilDay, timezone) - 1 };
}

/** The days that lie wholly inside a range. */
export function daysWithin({ from, to }: Range, timezone: string): DaySpan {
  return { fromDay: dayAt(from - 1, timezone) + 1, untilDay: dayAt(to + 1, timezone) };
}

/** The first day of this day's month, or of one some months later. */
export function monthStart(day: number, monthsLater: number = 0): number {
  const date = new Date(day * DAY);
  return Date.UTC(date.getUTCFullYear(), date.getUTCMonth() + monthsLater) / DAY;
}

export function startsMonth(day: number): boolean {
  return monthStart(day) === day;
}
