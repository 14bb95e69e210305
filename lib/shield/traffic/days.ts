import { ago, DAY } from "@/lib/platform/durations";
import { dateInput } from "@/lib/platform/operations/time-input";

/** For how many days, with today, the totals by path and by browser are kept. */
export const DETAIL_DAYS = 31;

/** Totals from logs are by the day in UTC. */
export function dayOf(time: number): string {
  return new Date(time).toISOString().slice(0, 10);
}

/** The start of the first of so many days, the last of which is today. */
export function startOfLastDays(days: number): Date {
  return new Date(dayOf(ago((days - 1) * DAY).getTime()));
}

/** For a report that takes a range of days in place of the last so many. */
export const dayRangeInput = {
  from: dateInput.optional().describe("The first day, in UTC, in place of the last so many days."),
  to: dateInput.optional().describe("The last day. Today when absent."),
};

/** Whole days in UTC, of those that totals are kept for. Each bound is the start of its day. */
export function daysAsked(
  { from, to }: { from?: string; to?: string },
  usualDays: number,
  keptDays: number,
): { gte: Date; lte: Date } {
  const first = from ? new Date(from) : startOfLastDays(usualDays);
  return {
    gte: new Date(Math.max(first.getTime(), startOfLastDays(keptDays).getTime())),
    lte: new Date(Math.min(to ? Date.parse(to) : Infinity, startOfLastDays(1).getTime())),
  };
}
