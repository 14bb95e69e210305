import fc from "fast-check";
import { Temporal } from "temporal-polyfill";
import { expect, test } from "vitest";
import { addToDate, describePeriod, localDate, readTimeframe } from "@/lib/dashboard/periods";

const instant = fc.integer({ min: Date.UTC(1975), max: Date.UTC(2095) });

test("days and months are added as Temporal adds them", () => {
  const duration = fc.oneof(
    fc.record({ days: fc.integer({ min: -800, max: 800 }) }),
    fc.record({ months: fc.integer({ min: -30, max: 30 }) }),
  );
  const agrees = fc.property(instant, duration, (time, added) => {
    const date = new Date(time).toISOString().slice(0, 10);
    expect(addToDate(date, added)).toBe(Temporal.PlainDate.from(date).add(added).toString());
  });
  fc.assert(agrees, { seed: 21, numRuns: 2000 });
  expect(addToDate("2024-03-31", { months: -1 })).toBe("2024-02-29");
});

test("an instant falls on the day that Temporal gives it, in any zone", () => {
  const agrees = fc.property(instant, fc.constantFrom(...Intl.supportedValuesOf("timeZone")), (time, zone) => {
    const day = Temporal.Instant.fromEpochMilliseconds(time).toZonedDateTimeISO(zone).toPlainDate();
    expect(localDate(zone, time)).toBe(day.toString());
  });
  fc.assert(agrees, { seed: 21, numRuns: 300 });
});

test("a range that is a usual period with today says so", () => {
  const nameOf = (from, to) =>
    describePeriod(
      readTimeframe(new Map(Object.entries({ period: "custom", from, to })), "2024-03-10", "day").timeframe,
    );
  expect(nameOf("2024-03-03", "2024-03-10")).toBe("Last 7 days and today");
  expect(nameOf("2024-03-02", "2024-03-09")).toMatch(/^2\s?–\s?9 Mar 2024$/);
});
