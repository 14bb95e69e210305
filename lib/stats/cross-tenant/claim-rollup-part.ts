import { VISIT_IDLE_SECONDS } from "@/lib/ingest/visit";
import { rewriteSite } from "@/lib/platform/inbox/pause-drain";
import type { Transaction } from "@/lib/platform/stores/pools";
import { type OwnedRow, queryOwnedRows } from "@/lib/platform/stores/tenant-clickhouse";
import { markRollupsStale } from "@/lib/rollups/mark-stale";
import { dayAt, startOfDay } from "../rollups/days";
import { isBehind, nextSpan, openMonthFrom, type SiteWithRollups } from "../rollups/next-span";
import { type DaySpan, goalKeyOf, type LeftOutVisit } from "../rollups/parts";
import { eventsInRange, LONGEST_VISIT_SECONDS, narrowed, openScope, type Scope, siteRows } from "../sql/scope";
import { loadStatsSite } from "../stats-site";

/** A part that has been recorded, so that any change to its days from now on marks it stale. */
export interface Claim extends DaySpan {
  id: string;
  site: SiteWithRollups;
  leftOut: LeftOutVisit[];
}

/** Names the imports that count, because one that starts during a build is not on the site's list of hidden ones. */
export function openBuildScope(site: SiteWithRollups): Scope {
  const scope = openScope(site);
  return narrowed(scope, [`(empty(import_id) OR import_id IN ${scope.bind(site.rollups.importIds, "Array(UUID)")})`]);
}

export async function firstEventDay(site: SiteWithRollups, fromDay: number): Promise<number | undefined> {
  const scope = openBuildScope(site);
  const inRange = eventsInRange(scope, { from: startOfDay(fromDay, site.timezone), to: Infinity });
  const firstDate = `SELECT toDate(timestamp) FROM events WHERE ${inRange} ORDER BY site_id, toDate(timestamp) LIMIT 1`;
  const sql = `SELECT toUInt32(timestamp) AS at FROM events WHERE ${inRange} AND toDate(timestamp) = (${firstDate}) ORDER BY at LIMIT 1`;
  const [first] = await queryOwnedRows<{ at: number }>(site, sql, scope.parameters);
  return first && dayAt(first.at, site.timezone);
}

/** Visits that may still grow, and those so long that whether they count depends on where a range starts. */
function findVisitsToLeaveOut(site: SiteWithRollups, from: number, until: number): Promise<LeftOutVisit[]> {
  const scope = openBuildScope(site);
  const time = (seconds: number): string => `toDateTime(${scope.bind(Math.max(seconds, 0), "UInt32")}, 'UTC')`;
  const activeSince = time(Math.floor(Date.now() / 1000) - VISIT_IDLE_SECONDS);
  const sql = `SELECT DISTINCT toString(visit_id) AS visitId, toString(visitor_id) AS visitorId, toUInt32(visits.start) AS start
    FROM visits WHERE ${siteRows(scope, "visits")} AND visits.start >= ${time(from)} AND visits.start < ${time(until)}
      AND (visits.start + duration >= ${activeSince} OR duration > ${LONGEST_VISIT_SECONDS})`;
  return queryOwnedRows(site, `${sql} SETTINGS prefer_column_name_to_alias = 1`, scope.parameters);
}

async function claimPart(db: Transaction, { id, organizationId }: OwnedRow): Promise<Claim | undefined> {
  const row = await db.site.findUnique({ where: { id, organizationId } });
  if (!row) return;
  const site = await loadStatsSite(db, row);
  const { basis, parts } = site.rollups;
  const unusable = { siteId: id, staleAt: null, id: { notIn: parts.map((part) => part.id) } };
  await db.rollupPart.updateMany({ where: unusable, data: { staleAt: new Date() } });
  if (!isBehind(site)) return;

  const span = nextSpan(site, await firstEventDay(site, openMonthFrom(site)));
  const [from, until] = [startOfDay(span.fromDay, site.timezone), startOfDay(span.untilDay, site.timezone)];
  const listed = parts.flatMap(({ leftOut }) => leftOut).filter(({ start }) => start < until);
  const leftOut = await findVisitsToLeaveOut(site, Math.min(from, ...listed.map(({ start }) => start)), until);
  const stillLeftOut = new Set(leftOut.map(({ visitId }) => visitId));
  const closed = listed.filter(({ visitId }) => !stillLeftOut.has(visitId));
  if (closed.length > 0) {
    // Their days are built again with them, so that the list stays short.
    await markRollupsStale(db, [{ siteId: id, at: Math.min(...closed.map(({ start }) => start)) }]);
    return claimPart(db, row);
  }

  const part = await db.rollupPart.create({
    data: {
      ...span,
      organizationId,
      siteId: id,
      until: new Date(until * 1000),
      basis,
      goalKeys: site.goals.map(goalKeyOf),
      leftOut: leftOut.filter(({ start }) => start >= from).map((visit) => ({ ...visit })),
    },
  });
  return { ...span, id: part.id, site, leftOut };
}

/**
 * Undefined if the site is up to date. Its events wait meanwhile, so each change to its rows is either in ClickHouse
 * before the build starts, or finds the claim.
 */
export async function claimNextPart(owner: OwnedRow): Promise<Claim | undefined> {
  let claim: Claim | undefined;
  await rewriteSite(owner, async (db) => {
    claim = await claimPart(db, owner);
  });
  return claim;
}
