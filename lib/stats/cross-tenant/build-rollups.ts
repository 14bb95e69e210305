import { command, queryAllTenants } from "@/lib/platform/stores/clickhouse";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { ifLockIsFree } from "@/lib/platform/stores/instance-lock";
import { type OwnedRow, queryOwnedRows } from "@/lib/platform/stores/tenant-clickhouse";
import {
  daysSql,
  historyDatesSql,
  monthsSql,
  type PartBuild,
  repeatedEventVisitsSql,
  repeatedVisitorsSql,
  repeatedVisitsSql,
  type Table,
} from "../rollups/build-sql";
import { rangeOfDays, startsMonth } from "../rollups/days";
import type { DaySpan } from "../rollups/parts";
import type { Side } from "../rollups/visit-days-sql";
import { eventsInRange } from "../sql/scope";
import { calendarOf } from "../time/buckets";
import { type Claim, claimNextPart, firstEventDay, openBuildScope } from "./claim-rollup-part";

const SIDES: Side[] = ["events", "visits", "visit ends"];

/** Days are built a few at a time, so that a statement's groups fit in memory. */
const EVENTS_PER_STATEMENT = 1_000_000;

/** None if the days have no events. */
async function inPortions({ site }: Claim, days: DaySpan): Promise<DaySpan[]> {
  const scope = openBuildScope(site);
  const sql = `SELECT count() AS events FROM events WHERE ${eventsInRange(scope, rangeOfDays(days, site.timezone))}`;
  const [counted] = await queryOwnedRows<{ events: number }>(site, sql, scope.parameters);
  if (!counted?.events) return [];
  const statements = Math.ceil(counted.events / EVENTS_PER_STATEMENT);
  const length = Math.ceil((days.untilDay - days.fromDay) / statements);
  const portions: DaySpan[] = [];
  for (let fromDay = days.fromDay; fromDay < days.untilDay; fromDay += length) {
    portions.push({ fromDay, untilDay: Math.min(fromDay + length, days.untilDay) });
  }
  return portions;
}

async function datesIn(build: PartBuild, table: Table, days: DaySpan): Promise<string[]> {
  const sql = historyDatesSql(build, table, days);
  const rows = await queryAllTenants<{ date: string }>(sql, { ...build.scope.parameters, owner: build.scope.site.id });
  return rows.map(({ date }) => date);
}

async function writeRows(claim: Claim): Promise<void> {
  const { id: partId, site, leftOut, untilDay } = claim;
  const siteFirstDay = await firstEventDay(site, 0);
  if (siteFirstDay === undefined || siteFirstDay >= untilDay) return;
  const days = { fromDay: Math.max(claim.fromDay, siteFirstDay), untilDay };
  const portions = await inPortions(claim, days);
  if (portions.length === 0) return;
  // A visit may have begun before the first event that retention has left.
  const calendar = calendarOf(
    rangeOfDays({ fromDay: siteFirstDay - 8, untilDay: untilDay + 8 }, site.timezone),
    site.timezone,
  );
  const build: PartBuild = { scope: openBuildScope(site), calendar, partId, leftOut };

  const lookback = {
    ...days,
    dates: { events: await datesIn(build, "events", days), visits: await datesIn(build, "visits", days) },
  };
  const statements = [
    ...SIDES.flatMap((side) => portions.map((portion) => daysSql(build, side, portion))),
    ...SIDES.map((side) => repeatedVisitorsSql(build, side, lookback)),
    repeatedVisitsSql(build, lookback),
    repeatedEventVisitsSql(build, lookback),
    ...(startsMonth(untilDay) ? [monthsSql(build)] : []),
  ];
  for (const statement of statements) await command(statement, { ...build.scope.parameters, owner: site.id });
}

/** Puts a part in use in place of those that it covers, unless its days have changed meanwhile. */
function finish({ id, site, fromDay, untilDay }: Claim): Promise<void> {
  return crossTenantDatabase().$transaction(async ({ rollupPart }) => {
    const { count } = await rollupPart.updateMany({ where: { id, staleAt: null }, data: { builtAt: new Date() } });
    if (count === 0) return;
    const covered = { siteId: site.id, fromDay: { lt: untilDay }, untilDay: { gt: fromDay } };
    await rollupPart.updateMany({
      where: { ...covered, id: { not: id }, staleAt: null },
      data: { staleAt: new Date() },
    });
  });
}

/** Builds at most a month of a site's roll-ups, and says whether there was anything to build. */
export async function buildNextRollups(site: OwnedRow): Promise<boolean> {
  let hasBuilt = false;
  await ifLockIsFree(`rollups of ${site.id}`, async () => {
    const claim = await claimNextPart(site);
    if (!claim) return;
    await writeRows(claim);
    await finish(claim);
    hasBuilt = true;
  });
  return hasBuilt;
}
