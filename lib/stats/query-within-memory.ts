import { setImmediate } from "node:timers/promises";
import { AppError } from "@/lib/platform/errors";
import { isTooLarge, queryOwnedRows } from "@/lib/platform/stores/tenant-clickhouse";
import { openScope, ownRows, rangeSql, type Scope, visitsInRange } from "./sql/scope";
import type { Group, SlicedRead } from "./sql/slices";
import type { StatsSite } from "./stats-site";
import type { Range } from "./time/date-range";

/** The heaviest views fit in a query's memory at this size. */
const EVENTS_PER_SLICE = 6_000_000;
/** Past this size a statement would most likely fail whole, after much wasted work. */
const SLICED_AT_ONCE = 30_000_000;
const MAX_SLICES = 256;
const MAX_GROUPS = 1_000_000;

/** A slice's groups go to disk past this size. Its lists of visits are not prepared for an index, which they never fit. */
const IN_LITTLE_MEMORY = `SETTINGS max_bytes_before_external_group_by = ${700 * 2 ** 20},
  max_bytes_ratio_before_external_group_by = 0, use_index_for_in_with_subqueries = 0`;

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

/** The conditions that part visitors at these ids, which are in order. */
function slicesAt(cuts: string[]): string[][] {
  const lowerBounds = cuts.map((cut) => `visitor_id >= ${BigInt(cut)}`);
  const upperBounds = cuts.map((cut) => `visitor_id < ${BigInt(cut)}`);
  return Array.from({ length: cuts.length + 1 }, (_, index) =>
    [lowerBounds[index - 1], upperBounds[index]].filter((bound) => bound !== undefined),
  );
}

/** Each slice is a query of its own, so others get their turn in between. */
async function addUpSlices({ site, parameters }: Scope, read: SlicedRead, slices: string[][]): Promise<Group[]> {
  const totals = new Map<string, Group>();
  for (const slice of slices) {
    const rows = await queryOwnedRows<{ one: Group }>(site, `${read.sqlFor(slice)} ${IN_LITTLE_MEMORY}`, parameters);
    for (const [position, { one }] of rows.entries()) {
      // This process also answers events, which must not wait for hundreds of thousands of rows.
      if (position % 5000 === 0) await setImmediate();
      const key = JSON.stringify(one.slice(0, read.keys.length));
      const before = totals.get(key);
      totals.set(
        key,
        before?.map((value, index) => (index < read.keys.length ? value : Number(value) + Number(one[index]))) ?? one,
      );
    }
    if (totals.size > MAX_GROUPS) {
      throw new AppError(
        "invalid",
        `This query has over ${MAX_GROUPS.toLocaleString("en")} groups. Ask for a shorter range.`,
      );
    }
  }
  return [...totals.values()];
}

/**
 * Runs a statement over a range, in slices if it would need too much memory or time whole. `sqlOf` must use `slicedSql`.
 * `readsRows` is false for a statement that roll-ups answer.
 */
export async function queryWithinMemory<Row>(
  site: StatsSite,
  range: Range,
  sqlOf: (scope: Scope) => string,
  readsRows: boolean = true,
): Promise<Row[]> {
  async function inSlices(events: number): Promise<Row[]> {
    const slices = slicesAt(await findCuts(site, range, events));
    const scope = { ...openScope(site), slicedReads: new Map<string, SlicedRead>() };
    sqlOf(scope);
    for (const read of scope.slicedReads.values()) read.groups = await addUpSlices(scope, read, slices);
    return queryOwnedRows<Row>(site, sqlOf(scope), scope.parameters);
  }

  // Only a site with roll-ups is large enough to be worth counting first.
  const events = readsRows && site.rollups?.parts.length ? await roughEventCount(site, range) : 0;
  if (events > SLICED_AT_ONCE) return inSlices(events);
  try {
    const scope = openScope(site);
    return await queryOwnedRows<Row>(site, sqlOf(scope), scope.parameters);
  } catch (error) {
    if (!isTooLarge(error)) throw error;
    return inSlices(events || (await roughEventCount(site, range)));
  }
}
