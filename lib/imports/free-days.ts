import { DAY } from "@/lib/platform/durations";
import { queryOwnedRows } from "@/lib/platform/stores/tenant-clickhouse";
import type { Report } from "@/lib/stats/plan/imported-reports";
import { calendarOf, localDayOf } from "@/lib/stats/time/buckets";
import type { LeftOutReason } from "./findings";
import { type ImportRun, siteOf } from "./importer";

/** Raw events feed every report. */
const EVENTS = "events";

const IMPORTED_DAYS = `
  SELECT DISTINCT report, toUInt16(date) AS day FROM imported_totals
  WHERE site_id = {owner:UUID} AND import_id IN {imports:Array(UUID)}
  UNION ALL
  SELECT DISTINCT '${EVENTS}', toUInt16(toDate(timestamp, {timezone:String})) FROM events
  WHERE site_id = {owner:UUID} AND import_id IN {imports:Array(UUID)}`;

/** Keeps a day from being counted twice. Days are in the site's time zone, counted from 1970. */
export interface FreeDays {
  dayOf(seconds: number): number;
  /** Why a report, or raw events, may not be imported for a day. */
  obstacle(day: number, report?: Report): LeftOutReason | undefined;
  /** Counts a row as taken or as left out, and says which. */
  admit(day: number, report?: Report): boolean;
}

export async function findFreeDays(run: ImportRun): Promise<FreeDays> {
  const site = siteOf(run);
  const { timezone, firstEventAt, retentionDays } = site;
  const earlier = await run.transact(({ db }) =>
    db.import.findMany({ where: { siteId: site.id, status: "completed", deletedAt: null }, select: { id: true } }),
  );
  const imports = earlier.map(({ id }) => id);
  const taken = new Map<number, Set<string>>();
  if (imports.length > 0) {
    const found = await queryOwnedRows<{ report: string; day: number }>(site, IMPORTED_DAYS, { imports, timezone });
    for (const { report, day } of found) taken.set(day, (taken.get(day) ?? new Set<string>()).add(report));
  }

  const now = Math.floor(Date.now() / 1000);
  const calendar = calendarOf({ from: 0, to: now + DAY / 1000 }, timezone);
  const dayOf = (seconds: number): number => localDayOf(calendar, seconds);
  const today = dayOf(now);
  const firstNative = firstEventAt ? dayOf(Math.floor(firstEventAt.getTime() / 1000)) : Infinity;

  function obstacle(day: number, report?: Report): LeftOutReason | undefined {
    if (day > today) return "future";
    if (day >= firstNative) return "native_data";
    if (retentionDays && day < today - retentionDays) return "expired";
    const reports = taken.get(day);
    return reports && (!report || reports.has(report) || reports.has(EVENTS)) ? "already_imported" : undefined;
  }

  function admit(day: number, report?: Report): boolean {
    const reason = obstacle(day, report);
    if (reason) run.findings.leaveOut(day, reason);
    else run.findings.takeRow(day);
    return !reason;
  }

  return { dayOf, obstacle, admit };
}
