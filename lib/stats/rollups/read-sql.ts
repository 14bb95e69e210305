import { idList } from "@/lib/deletions/hidden-rows";
import type { Measure } from "../plan/measures";
import type { Source } from "../plan/plan-query";
import { GOAL, intervalOf } from "../query/vocabulary";
import { dayBucketSql } from "../sql/bucket-sql";
import { holdsDirectly } from "../sql/conditions";
import { dimensionColumn } from "../sql/restriction";
import { allOf, anyOf, eventsInRange, narrowed, type Scope, visitsInRange, wholeNumberSql } from "../sql/scope";
import { type Build, groupColumns, sourceSql, valueSql } from "../sql/source-sql";
import type { Range } from "../time/date-range";
import { type DaySpan, goalKeyOf, type LeftOutVisit } from "./parts";
import type { RolledUp, RollupRead } from "./plan-rollups";
import { GOALS_REPORT, type StoredMeasure } from "./reports";

/** The measures that a roll-up holds under another name. */
const STORED_AS: Partial<Record<Measure, StoredMeasure>> = {
  group_visitors: "visitors",
  page_views: "pageviews",
  whole_visits: "visits",
  bounce_candidates: "visits",
};

export function isAmongDays(day: string, { fromDay, untilDay }: DaySpan): string {
  return `${day} >= ${wholeNumberSql(fromDay)} AND ${day} < ${wholeNumberSql(untilDay)}`;
}

function daysCondition({ fromDay, untilDay, months }: RollupRead): string {
  const spans = [
    { isMonth: false, fromDay, untilDay: months.fromDay },
    { isMonth: true, ...months },
    { isMonth: false, fromDay: months.untilDay, untilDay },
  ].filter((span) => span.fromDay < span.untilDay);
  const among = spans.map((span) => `(is_month = ${span.isMonth} AND ${isAmongDays("last_day", span)})`);
  return `${anyOf(among)} AND first_day >= ${wholeNumberSql(fromDay)}`;
}

/** Rows that add up to each group. They are not grouped here, since the statement does that once for all its sources. */
function readSql({ scope, plan, calendar }: Build, source: Source, read: RollupRead, measures: Measure[]): string {
  const { bind } = scope;
  const goal = `indexOf(${bind(plan.goals.map(goalKeyOf), "Array(String)")}, CAST(goal_key AS String))`;
  const conditions = [
    "site_id = {owner:UUID}",
    `report = ${bind(read.report.name)}`,
    daysCondition(read),
    `part_id IN ${bind(read.partIds, "Array(UUID)")}`,
    read.report === GOALS_REPORT ? `${goal} > 0` : holdsDirectly(scope, source),
  ];
  // Pages are stored with their slashes merged already.
  const asStored = { ...scope, site: { ...scope.site, mergeTrailingSlash: false } };
  const dimensions = source.dimensions.map((name, index) => {
    const interval = intervalOf(name) as "day" | "week" | "month" | undefined;
    if (!interval) return `${name === GOAL ? goal : valueSql(asStored, name)} AS ${dimensionColumn(index)}`;
    const bucketOf = (day: string): string => `toInt64(${dayBucketSql(scope, calendar, interval, `toInt64(${day})`)})`;
    conditions.push(`${bucketOf("first_day")} = ${bucketOf("last_day")}`);
    return `${bucketOf("last_day")} AS ${dimensionColumn(index)}`;
  });
  const values = groupColumns(source, measures, (measure) => `rollups.n_${STORED_AS[measure] ?? measure}`, {
    rows: "rollups.n_rows",
  });
  return `SELECT ${[...dimensions, ...values]} FROM rollups WHERE ${allOf(conditions)}`;
}

/** Nothing, or a condition that leaves these visits out. */
export function withoutVisits(visits: LeftOutVisit[]): string[] {
  return visits.length > 0 ? [`visit_id NOT IN ${idList(visits.map(({ visitId }) => visitId))}`] : [];
}

/** A site's rows are sorted by this first, and then by visitor. */
export const SORTING_DATE = { events: "toDate(timestamp)", visits: "toDate(start)" };

/** The visitors of whom the roll-ups do not know everything: those at the range's edges, or with a visit left out. */
function unsettledVisitors(scope: Scope, source: Source, { edges, leftOut }: RolledUp): string {
  const table = source.rows === "visits" ? "visits" : "events";
  const within = (range: Range): string => (table === "visits" ? visitsInRange : eventsInRange)(scope, range);
  const lists = edges.map((edge) => `SELECT visitor_id FROM ${table} WHERE ${within(edge)}`);
  if (leftOut.length > 0) {
    lists.push(`SELECT toUInt64(arrayJoin([${idList(leftOut.map(({ visitorId }) => visitorId)).slice(1, -1)}]))`);
  }
  const isTheirs = `visitor_id IN (${lists.join(" UNION ALL ")})`;
  // Naming their dates lets ClickHouse skip all the others. As a scalar, the list is worked out once for the statement.
  const date = SORTING_DATE[table];
  const dates = `SELECT groupUniqArray(${date}) FROM ${table} WHERE ${within(source.range)} AND ${isTheirs}`;
  return `${isTheirs} AND ${date} IN (SELECT arrayJoin((${dates})))`;
}

/**
 * Every measure adds up over visitors. So for the few whom the roll-ups do not settle, their share of the roll-ups is
 * taken back, and all their rows in the range are counted instead.
 */
function correctionsSql(build: Build, source: Source, measures: Measure[]): string[] {
  const { rolledUp } = source;
  if (!rolledUp || (rolledUp.edges.length === 0 && rolledUp.leftOut.length === 0)) return [];
  const theirs = narrowed(build.scope, [unsettledVisitors(build.scope, source, rolledUp)]);
  const asRolledUp = narrowed(theirs, withoutVisits(rolledUp.leftOut));
  return [
    sourceSql({ ...build, scope: asRolledUp }, { ...source, range: rolledUp.range }, measures, -1),
    sourceSql({ ...build, scope: theirs }, source, measures),
  ];
}

/** Sources that need the same rows of the roll-ups, as scroll depth and pageviews do, read them once. */
function sharedReads(sources: Source[]): [Source, RollupRead][] {
  const shared = new Map<string, [Source, RollupRead]>();
  for (const source of sources) {
    for (const read of source.rolledUp?.reads ?? []) {
      const key = JSON.stringify([read, source.dimensions, source.filters]);
      const [other = source] = shared.get(key) ?? [];
      const measures = [...source.measures, ...other.measures];
      shared.set(key, [{ ...source, measures, makesRows: source.makesRows || other.makesRows }, read]);
    }
  }
  return [...shared.values()];
}

/** Statements whose rows add up to the groups of those sources that roll-ups answer. */
export function rolledUpSql(build: Build, sources: Source[], measures: Measure[]): string[] {
  return [
    ...sharedReads(sources).map(([source, read]) => readSql(build, source, read, measures)),
    ...sources.flatMap((source) => correctionsSql(build, source, measures)),
  ];
}
