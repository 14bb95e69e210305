import { SETTLING_TIME } from "@/lib/rollups/mark-stale";
import type { StatsSite } from "../stats-site";
import { dayAt, monthStart, startsMonth } from "./days";
import { builtUntil, type DaySpan, type Part, partsWithGoals, type Rollups } from "./parts";

export type SiteWithRollups = StatsSite & { rollups: Rollups };

/** The first day that is too young to be summed up. */
export function settledUntil({ timezone }: StatsSite): number {
  return dayAt(Math.floor((Date.now() - SETTLING_TIME) / 1000), timezone);
}

/** The parts that need not be built again. */
export function upToDateParts({ rollups, goals }: SiteWithRollups): Part[] {
  return partsWithGoals(rollups.parts, goals);
}

export function isBehind(site: SiteWithRollups): boolean {
  return builtUntil(upToDateParts(site)) < settledUntil(site);
}

/** Where the first month starts that is not yet one part. */
export function openMonthFrom(site: SiteWithRollups): number {
  return builtUntil(upToDateParts(site).filter(({ untilDay }) => startsMonth(untilDay)));
}

/**
 * The present month grows by a part each day. A finished month is built as one part, with month rows, in place of those.
 * `firstDay` is the first with an event since `openMonthFrom`, so that empty months take no step of their own.
 */
export function nextSpan(site: SiteWithRollups, firstDay: number | undefined): DaySpan {
  const untilDay = Math.min(firstDay === undefined ? Infinity : monthStart(firstDay, 1), settledUntil(site));
  return { fromDay: startsMonth(untilDay) ? openMonthFrom(site) : builtUntil(upToDateParts(site)), untilDay };
}
