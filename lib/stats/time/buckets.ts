import { refuse } from "../query/refuse";
import type { Interval } from "../query/vocabulary";
import { type Range, secondsOf, zoned } from "./date-range";

// A minute or an hour is known by the instant at which it starts, so an hour that the clocks repeat is two buckets.
// A day, week or month is known by the number of its first local day.

export const BUCKET_SECONDS = { minute: 60, hour: 3600, day: 86_400 };

/** A zone's offsets over a range. Both the SQL and the labels are made from it, so they cannot disagree. */
export interface Calendar {
  range: Range;
  /** In order; the first holds from the beginning of time. */
  offsets: { since: number; seconds: number }[];
}

const MAX_LABELS = 150_000;

/** The part of a range in which ClickHouse can hold events. */
export function storableRange({ from, to }: Range): Range {
  const clamp = (seconds: number): number => Math.min(Math.max(seconds, 0), 2 ** 32 - 1);
  return { from: clamp(from), to: clamp(to) };
}

export function calendarOf(range: Range, timezone: string): Calendar {
  const { from, to } = storableRange(range);
  const start = zoned(from - BUCKET_SECONDS.hour, timezone);
  const offsets = [{ since: 0, seconds: start.offsetNanoseconds / 1e9 }];
  let change = start.getTimeZoneTransition("next");
  while (change && secondsOf(change) <= to) {
    offsets.push({ since: secondsOf(change), seconds: change.offsetNanoseconds / 1e9 });
    change = change.getTimeZoneTransition("next");
  }
  return { range, offsets };
}

function offsetAt({ offsets }: Calendar, instant: number): Calendar["offsets"][number] {
  return offsets.findLast(({ since }, index) => index === 0 || since <= instant) ?? { since: 0, seconds: 0 };
}

export function localDayOf(calendar: Calendar, instant: number): number {
  return Math.floor((instant + offsetAt(calendar, instant).seconds) / BUCKET_SECONDS.day);
}

function dateOf(day: number): Date {
  return new Date(day * BUCKET_SECONDS.day * 1000);
}

function remainder(value: number, divisor: number): number {
  return ((value % divisor) + divisor) % divisor;
}

/** The bucket size that the dimension `time` stands for. */
export function automaticInterval({ from, to }: Range): Interval {
  const hours = Math.floor((to - from) / BUCKET_SECONDS.hour);
  if (hours <= 48) return "hour";
  if (Math.floor(hours / 24) <= 40) return "day";
  return Math.floor(hours / 24 / 7) <= 52 ? "week" : "month";
}

export function labelOf(calendar: Calendar, interval: Interval, bucket: number): string {
  if (interval !== "minute" && interval !== "hour") return dateOf(bucket).toISOString().slice(0, 10);
  const local = bucket + offsetAt(calendar, bucket).seconds;
  const start = new Date((local - remainder(local, BUCKET_SECONDS[interval])) * 1000);
  return start.toISOString().slice(0, 19).replace("T", " ");
}

function* clockBuckets(calendar: Calendar, size: number): Generator<number> {
  for (let instant = calendar.range.from; instant <= calendar.range.to; ) {
    const { since, seconds } = offsetAt(calendar, instant);
    const start = instant - remainder(instant + seconds, size);
    yield since > 0 ? Math.max(start, since) : start;
    const nextChange = calendar.offsets.find((offset) => offset.since > Math.max(instant, 0));
    instant = Math.min(start + size, nextChange?.since ?? Infinity);
  }
}

function* dayBuckets(calendar: Calendar, interval: Interval): Generator<number> {
  const first = localDayOf(calendar, calendar.range.from);
  const last = localDayOf(calendar, calendar.range.to);
  yield interval === "month" ? first - dateOf(first).getUTCDate() + 1 : first;
  for (let day = first + 1; day <= last; day++) {
    const date = dateOf(day);
    if (interval === "day" || (interval === "week" ? date.getUTCDay() : date.getUTCDate()) === 1) yield day;
  }
}

/** Every bucket that touches the range, in order. */
export function bucketsOf(calendar: Calendar, interval: Interval): number[] {
  const { from, to } = calendar.range;
  if (from > to) return [];
  const isClock = interval === "minute" || interval === "hour";
  const size = BUCKET_SECONDS[isClock ? interval : "day"];
  if ((to - from) / size > MAX_LABELS) refuse("date_range", `This range is too long to list by ${interval}.`);
  return [...(isClock ? clockBuckets(calendar, size) : dayBuckets(calendar, interval))];
}
