import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { readPeriod } from "@/app/_server/period";

// In Berlin it is already 10 April, and the clocks went forward on 29 March.
beforeEach(() => void vi.useFakeTimers({ now: new Date("2026-04-09T22:30:00Z"), toFake: ["Date"] }));
afterEach(() => void vi.useRealTimers());

test("30 days are the whole days before today, in the given zone", () => {
  expect(readPeriod({ period: "30d" }, "Europe/Berlin")).toMatchObject({
    from: "2026-03-11",
    to: "2026-04-09",
    since: "2026-03-10T23:00:00.000Z",
    until: "2026-04-09T21:59:59.999Z",
    name: "Last 30 days",
    label: expect.stringMatching(/^11 Mar\s–\s9 Apr 2026 · Europe\/Berlin$/),
    params: { period: "30d" },
  });
});

test.each([
  [{}, "2026-03-12", "2026-04-08"],
  [{ period: "month" }, "2026-04-01", "2026-04-09"],
  [{ period: "month", date: "2026-02-14" }, "2026-02-01", "2026-02-28"],
  [{ period: "realtime" }, "2026-04-09", "2026-04-09"],
  [{ period: "custom", from: "2026-03-05", to: "2026-03-01" }, "2026-03-01", "2026-03-05"],
  [{ period: "custom", from: "2026-02-30" }, "2026-03-12", "2026-04-08"],
  [{ period: "all" }, undefined, undefined],
  [{ days: "30" }, "2026-03-11", "2026-04-09"],
  [{ days: "all" }, undefined, undefined],
  [{ days: "-1" }, "2026-03-12", "2026-04-08"],
  [{ days: "30", period: "7d" }, "2026-04-02", "2026-04-08"],
])("%j runs from %s to %s, and so does a link made from it", (query, from, to) => {
  const period = readPeriod(query, "Etc/UTC");
  expect([period.from, period.to]).toEqual([from, to]);
  expect(readPeriod(period.params, "Etc/UTC", "day").label).toBe(period.label);
});
