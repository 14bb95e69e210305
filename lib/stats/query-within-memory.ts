import { isOutOfMemory, queryOwnedRows } from "@/lib/platform/stores/tenant-clickhouse";
import { openScope, ownRows, rangeSql, type Scope, visitsInRange } from "./sql/scope";
import type { StatsSite } from "./stats-site";
import type { Range } from "./time/date-range";

/** The heaviest views fit in a query's memory at this size. */
const EVENTS_PER_SLICE = 6_000_000;
/** Past this size a statement would most likely fail whole, after much wasted work. */
const SLICED_AT_ONCE = 30_000_000;
const MAX_SLICES = 128;

/** Past this size a slice's groups go to disk. */
const SPILL_TO_DISK = `SETTINGS max_bytes_before_external_group_by = ${700 * 2 ** 20}, max_bytes_ratio_before_external_group_by = 0`;

/** By whole dates, which the index alone can count. */
async function roughEventCount(site: StatsSite, range: Range): Promise<number> {
  const { from, to } = rangeSql(range);
  const dates = `toDate(timestamp) BETWEEN toDate(toDateTime(${from}, 'UTC')) AND toDate(toDateTime(${to}, 'UTC'))`;
  const [counted] = await queryOwnedRows<{ events: number }>(
    site,
    `SELECT count() AS events FROM events WHERE ${ownRows(site)} AND ${dates}`,
  );
  return counted?.events ?? 0;
}

/** Visitor ids that part the range into slices of about equal size. Ids start with their day, so they are not evenly spread. */
async function findCuts(site: StatsSite, range: Range, events: number): Promise<string[]> {
  const slices = Math.min(Math.max(Math.ceil(events / EVENTS_PER_SLICE), 2), MAX_SLICES);
  const levels = Array.from({ length: slices - 1 }, (_, index) => (index + 1) / slices);
  const scope = openScope(site);
  const sql = `SELECT toString(toUInt64(arrayJoin(quantiles(${levels})(visitor_id / 2))) * 2) AS cut
    FROM visits WHERE ${visitsInRange(scope, range)} HAVING count() > 0`;
  const cuts = await queryOwnedRows<{ cut: string }>(site, sql, scope.parameters);
  return cuts.map(({ cut }) => cut);
}

/**
 * Runs a statement over a range, in slices if it would need too much memory whole. `sqlOf` must use `slicedSql`.
 * `readsRows` is false for a statement that roll-ups answer.
 */
export async function queryWithinMemory<Row>(
  site: StatsSite,
  range: Range,
  sqlOf: (scope: Scope) => string,
  readsRows: boolean = true,
): Promise<Row[]> {
  async function inSlices(events: number): Promise<Row[]> {
    const scope = openScope(site, await findCuts(site, range, events));
    return queryOwnedRows<Row>(site, `${sqlOf(scope)} ${SPILL_TO_DISK}`, scope.parameters);
  }

  // Only a site with roll-ups is large enough to be worth counting first.
  const events = readsRows && site.rollups?.parts.length ? await roughEventCount(site, range) : 0;
  if (events > SLICED_AT_ONCE) return inSlices(events);
  try {
    const scope = openScope(site);
    return await queryOwnedRows<Row>(site, sqlOf(scope), scope.parameters);
  } catch (error) {
    if (!isOutOfMemory(error)) throw error;
    return inSlices(events || (await roughEventCount(site, range)));
  }
}
