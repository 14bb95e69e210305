import type { Interval } from "../query/vocabulary";
import { BUCKET_SECONDS, type Calendar, localDayOf } from "../time/buckets";
import type { Scope } from "./scope";

/** The bucket of an instant in seconds, numbered as in time/buckets.ts. */
export function bucketSql(scope: Scope, calendar: Calendar, interval: Interval, instant: string): string {
  const { bind } = scope;
  const { offsets } = calendar;
  const changes = (): string =>
    bind(
      offsets.map(({ since }) => since),
      "Array(Int64)",
    );
  const lastChange = offsets.length > 1 ? `roundDown(${instant}, ${changes()})` : "0";
  const offset =
    offsets.length > 1
      ? `transform(${lastChange}, ${changes()}, ${bind(
          offsets.map(({ seconds }) => seconds),
          "Array(Int64)",
        )}, toInt64(0))`
      : bind(offsets[0]?.seconds, "Int64");
  const local = `(${instant} + ${offset})`;
  const day = `intDiv(${local}, ${BUCKET_SECONDS.day})`;
  switch (interval) {
    case "minute":
    case "hour":
      return `greatest(${instant} - ${local} % ${BUCKET_SECONDS[interval]}, ${lastChange})`;
    default:
      return dayBucketSql(scope, calendar, interval, day);
  }
}

/** The bucket of a local day, counted from 1970. */
export function dayBucketSql(
  { bind }: Scope,
  calendar: Calendar,
  interval: "day" | "week" | "month",
  day: string,
): string {
  switch (interval) {
    case "day":
      return day;
    case "week":
      // Day 0 was a Thursday.
      return `greatest(${day} - (${day} + 3) % 7, ${bind(localDayOf(calendar, calendar.range.from), "Int64")})`;
    case "month":
      return `toInt64(toStartOfMonth(toDate(toUInt16(${day}))))`;
  }
}
