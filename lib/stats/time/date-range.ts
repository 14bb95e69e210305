import { Temporal } from "temporal-polyfill";
import { quote, refuse } from "../query/refuse";

/** Seconds since 1970, both ends included. */
export interface Range {
  from: number;
  to: number;
}

export interface RangeContext {
  timezone: string;
  now: number;
  firstEventAt: Date | null;
  /** The day that relative ranges count from, if not today. */
  date?: string;
}

const DATE = /^\d{4}-\d\d-\d\d$/;
const TIMESTAMP = /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d:[0-5]\d([.,]\d{1,9})?(Z|[+-]\d\d(:?\d\d)?)$/;
/** Keeps an event of this very second in view when two hosts' clocks differ a little. */
const CLOCK_SKEW = 5;

export function zoned(seconds: number, timezone: string): Temporal.ZonedDateTime {
  return Temporal.Instant.fromEpochMilliseconds(seconds * 1000).toZonedDateTimeISO(timezone);
}

export function secondsOf({ epochMilliseconds }: { epochMilliseconds: number }): number {
  return Math.floor(epochMilliseconds / 1000);
}

/** Where midnight is skipped, the first instant after the gap; where it is repeated, the second. */
function startOfDay(date: Temporal.PlainDate, timezone: string): number {
  return secondsOf(date.toPlainDateTime().toZonedDateTime(timezone, { disambiguation: "later" }));
}

/** Where 23:59:59 is skipped, the last instant before the gap; where it is repeated, the first. */
function endOfDay(date: Temporal.PlainDate, timezone: string): number {
  const wanted = date.toPlainDateTime("23:59:59");
  const found = wanted.toZonedDateTime(timezone, { disambiguation: "earlier" });
  const gap = found.toPlainDateTime().equals(wanted) ? null : found.getTimeZoneTransition("next");
  return gap ? secondsOf(gap) - 1 : secondsOf(found);
}

export function wholeDays(first: Temporal.PlainDate, last: Temporal.PlainDate, timezone: string): Range {
  return { from: startOfDay(first, timezone), to: endOfDay(last, timezone) };
}

function relativeRange(name: string, { timezone, now, firstEventAt, date }: RangeContext): Range | undefined {
  const today = zoned(now, timezone).toPlainDate();
  const day = date ? Temporal.PlainDate.from(date) : today;
  const month = day.with({ day: 1 });
  const days = (first: Temporal.PlainDate, last: Temporal.PlainDate): Range => wholeDays(first, last, timezone);
  const [, digits, unit] = /^([1-9]\d{0,3})(d|mo)$/.exec(name) ?? [];
  const count = Number(digits);

  if (unit === "d" && count <= 5000) return days(day.subtract({ days: count }), day.subtract({ days: 1 }));
  if (unit === "mo" && count <= 100) return days(month.subtract({ months: count }), month.subtract({ days: 1 }));
  switch (name) {
    case "realtime":
      return { from: now - 5 * 60, to: now + CLOCK_SKEW };
    case "30m":
      return { from: now - 30 * 60, to: now + CLOCK_SKEW };
    case "24h":
      return { from: now - 24 * 60 * 60, to: now };
    case "day":
      return day.equals(today) ? { from: startOfDay(day, timezone), to: now } : days(day, day);
    case "month":
      return days(month, month.add({ months: 1 }).subtract({ days: 1 }));
    case "year":
      return days(day.with({ month: 1, day: 1 }), day.with({ month: 12, day: 31 }));
    case "all": {
      const first = Math.min(now, Math.floor((firstEventAt?.getTime() ?? Infinity) / 1000));
      const range = days(zoned(first, timezone).toPlainDate(), today);
      // A repeated hour after midnight lies outside its own date's range, and "all" must still hold it.
      return { ...range, from: Math.min(range.from, first) };
    }
  }
}

function explicitRange([first = "", last = ""]: string[], timezone: string): Range | undefined {
  if (DATE.test(first) && DATE.test(last)) {
    return wholeDays(Temporal.PlainDate.from(first), Temporal.PlainDate.from(last), timezone);
  }
  if (!TIMESTAMP.test(first) || !TIMESTAMP.test(last)) return undefined;
  return { from: secondsOf(Temporal.Instant.from(first)), to: secondsOf(Temporal.Instant.from(last)) };
}

export function resolveRange(given: string | string[], context: RangeContext): Range {
  let range: Range | undefined;
  try {
    range = typeof given === "string" ? relativeRange(given, context) : explicitRange(given, context.timezone);
  } catch (error) {
    // How Temporal refuses a date such as 30 February.
    if (!(error instanceof RangeError)) throw error;
  }
  const choices = "day, 24h, 7d, 30d, month, 6mo, 12mo, year, all, two dates, or two timestamps with offsets";
  return range ?? refuse("date_range", `Invalid date range ${quote(given)}. Use ${choices}.`);
}

export function formatRange({ from, to }: Range, timezone: string): [string, string] {
  const format = (seconds: number): string => {
    const text = zoned(seconds, timezone).toString({ timeZoneName: "never" });
    return /^(Etc\/)?UTC$/i.test(timezone) ? text.replace("+00:00", "Z") : text;
  };
  return [format(from), format(to)];
}
