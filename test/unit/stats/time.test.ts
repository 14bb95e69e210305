import { expect, test } from "vitest";
import { automaticInterval, bucketsOf, calendarOf, labelOf } from "@/lib/stats/time/buckets";
import { previousPeriod, yearBefore } from "@/lib/stats/time/comparison-range";
import { formatRange, resolveRange } from "@/lib/stats/time/date-range";

const now = Date.parse("2024-03-31T22:30:00Z") / 1000;
const rangeOf = (given, timezone = "Europe/Berlin") => resolveRange(given, { timezone, now, firstEventAt: null });
const shown = (range, timezone = "Europe/Berlin") => formatRange(range, timezone).join(" ");

test.each([
  ["day", "2024-04-01T00:00:00+02:00 2024-04-01T00:30:00+02:00"],
  ["24h", "2024-03-30T23:30:00+01:00 2024-04-01T00:30:00+02:00"],
  ["7d", "2024-03-25T00:00:00+01:00 2024-03-31T23:59:59+02:00"],
  ["month", "2024-04-01T00:00:00+02:00 2024-04-30T23:59:59+02:00"],
  ["6mo", "2023-10-01T00:00:00+02:00 2024-03-31T23:59:59+02:00"],
  ["year", "2024-01-01T00:00:00+01:00 2024-12-31T23:59:59+01:00"],
  ["all", "2024-04-01T00:00:00+02:00 2024-04-01T23:59:59+02:00"],
])("%s counts from the site's own today", (name, expected) => expect(shown(rangeOf(name))).toBe(expected));

test.each([
  ["America/Santiago", "2022-09-11", "2022-09-11T01:00:00-03:00 2022-09-11T23:59:59-03:00"],
  ["America/Santiago", "2022-04-02", "2022-04-02T00:00:00-03:00 2022-04-02T23:59:59-03:00"],
  ["America/Havana", "2023-11-05", "2023-11-05T00:00:00-05:00 2023-11-05T23:59:59-05:00"],
  ["America/Nuuk", "2024-03-30", "2024-03-30T00:00:00-02:00 2024-03-30T22:59:59-02:00"],
])("in %s, %s has the right edges", (zone, date, expected) =>
  expect(shown(rangeOf([date, date], zone), zone)).toBe(expected),
);

test.each(
  [
    "0d",
    "5001d",
    "101mo",
    "07d",
    ["2024-01-01", "2024-01-02T00:00:00Z"],
    ["2024-01-01T00:00:00", "2024-01-02T00:00:00"],
  ].map((given) => [given]),
)("%j is refused", (given) => expect(() => rangeOf(given)).toThrow(/Invalid date range/));

function labels(dates, interval, zone) {
  const calendar = calendarOf(rangeOf(dates, zone), zone);
  return bucketsOf(calendar, interval).map((bucket) => labelOf(calendar, interval, bucket));
}

test("hours are those that elapsed", () => {
  const hours = (date, zone) => labels([date, date], "hour", zone).map((label) => label.slice(11, 16));
  expect(hours("2024-03-31", "Europe/Berlin").slice(0, 3)).toEqual(["00:00", "01:00", "03:00"]);
  expect(hours("2024-10-27", "Europe/Berlin").slice(1, 5)).toEqual(["01:00", "02:00", "02:00", "03:00"]);
  expect(hours("2024-04-07", "Australia/Lord_Howe").slice(0, 4)).toEqual(["00:00", "01:00", "01:00", "02:00"]);
});

test("a first week starts with the range, and a first month on its first day", () => {
  expect(labels(["2024-01-24", "2024-02-05"], "week", "Asia/Tokyo")).toEqual([
    "2024-01-24",
    "2024-01-29",
    "2024-02-05",
  ]);
  expect(labels(["2024-01-24", "2024-02-05"], "month", "Asia/Tokyo")).toEqual(["2024-01-01", "2024-02-01"]);
});

test("time picks its size from the length of the range", () => {
  const ends = ["2023-01-02", "2023-01-03", "2023-02-10", "2023-02-11", "2024-01-06", "2024-01-07"];
  expect(ends.map((end) => automaticInterval(rangeOf(["2023-01-01", end], "UTC"))).join()).toBe(
    "hour,day,day,week,week,month",
  );
});

test.each([
  ["day", previousPeriod, false, "2024-03-31T00:00:00+01:00 2024-03-31T00:30:00+01:00"],
  ["day", previousPeriod, true, "2024-03-25T00:00:00+01:00 2024-03-25T00:30:00+01:00"],
  ["7d", previousPeriod, false, "2024-03-18T00:00:00+01:00 2024-03-24T23:59:59+01:00"],
  ["24h", previousPeriod, false, "2024-03-29T23:29:59+01:00 2024-03-30T23:29:59+01:00"],
  ["7d", yearBefore, false, "2023-03-25T00:00:00+01:00 2023-03-31T23:59:59+02:00"],
  ["7d", yearBefore, true, "2023-03-27T00:00:00+02:00 2023-04-02T23:59:59+02:00"],
])("comparison %# of %s", (name, shift, matchWeekday, expected) => {
  expect(shown(shift(rangeOf(name), "Europe/Berlin", matchWeekday))).toBe(expected);
});
