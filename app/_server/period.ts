import { cookies } from "next/headers";
import type { Query } from "@/app/_ui/query-links";
import { ZONE_COOKIE } from "@/app/_ui/zone-cookie";
import { getOrganizationZone } from "@/lib/dashboard/get-dashboard";
import {
  addToDate,
  type Days,
  daysSoFar,
  describeDates,
  describePeriod,
  localDate,
  type Period,
  readTimeframe,
  type Timeframe,
} from "@/lib/dashboard/periods";
import { SECOND } from "@/lib/platform/durations";
import type { Caller } from "@/lib/platform/operations/caller";
import { timeZoneSchema } from "@/lib/sites/site-schema";
import { resolveRange } from "@/lib/stats/time/date-range";

/** A page's period, in each form that a report takes. All time has no dates and no instants. */
export interface PagePeriod {
  timeframe: Timeframe;
  timezone: string;
  /** The first and the last day, both included. The last is never a day to come, unless the first is too. */
  from?: string;
  to?: string;
  /** The first and the last millisecond of those days, in ISO 8601. */
  since?: string;
  until?: string;
  /** Such as "Last 30 days". */
  name: string;
  /** Such as "1 – 30 Mar 2026 · Europe/Berlin". */
  label: string;
  /** The URL parameters that open another page on the same period. */
  params: Record<string, string>;
}

/** `days=N` in a page's URL has always meant the last N days with today, which is a custom range. */
function paramsOfDays(days: string, today: string): Record<string, string> {
  if (days === "all") return { period: "all" };
  if (!/^[1-9]\d{0,2}$/.test(days)) return {};
  return { period: "custom", from: addToDate(today, { days: 1 - Number(days) }), to: today };
}

function askedParams(query: Query, today: string): Map<string, string> {
  const given = Object.entries(query).flatMap(([name, value]) => (value ? [[name, String(value)] as const] : []));
  const older = query.period ? {} : paramsOfDays(String(query.days), today);
  const params = new Map([...given, ...Object.entries(older)]);
  // Only a dashboard counts by the minute.
  if (["realtime", "24h"].includes(params.get("period") ?? "")) params.set("period", "day");
  return params;
}

function instantsOf(days: Days, timezone: string): { since: string; until: string } {
  const { from, to } = resolveRange(days, { timezone, now: 0, firstEventAt: null });
  return { since: new Date(from * SECOND).toISOString(), until: new Date((to + 1) * SECOND - 1).toISOString() };
}

function paramsOf({ period, date, today, days }: Timeframe): Record<string, string> {
  if (period === "custom" && days) return { period, from: days[0], to: days[1] };
  return date === today ? { period } : { period, date };
}

/** Reads `period`, `date`, `from` and `to` as a dashboard does, so that a period has the same days on every page. */
export function readPeriod(query: Query, timezone: string, fallback: Period = "28d"): PagePeriod {
  const today = localDate(timezone);
  const { timeframe } = readTimeframe(askedParams(query, today), today, fallback);
  const days = timeframe.days && daysSoFar(timeframe.days, today);
  return {
    timeframe,
    timezone,
    ...(days && { from: days[0], to: days[1], ...instantsOf(days, timezone) }),
    name: describePeriod(timeframe),
    label: describeDates(days ?? [undefined, today], timezone),
    params: paramsOf(timeframe),
  };
}

/** For a page about no one site: the zone of the dashboard over all sites, or the reader's while there is no site. */
export async function organizationZone(caller: Caller): Promise<string> {
  const { timezone } = await getOrganizationZone(caller, {});
  if (timezone) return timezone;
  const readersZone = (await cookies()).get(ZONE_COOKIE)?.value;
  return timeZoneSchema.safeParse(readersZone).data ?? "Etc/UTC";
}
