import { ago, DAY } from "@/lib/platform/durations";

/** Totals from logs are by the day in UTC. */
export function dayOf(time: number): string {
  return new Date(time).toISOString().slice(0, 10);
}

/** The start of the first of so many days, the last of which is today. */
export function startOfLastDays(days: number): Date {
  return new Date(dayOf(ago((days - 1) * DAY).getTime()));
}
