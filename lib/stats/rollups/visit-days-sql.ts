import { GOAL } from "../query/vocabulary";
import { bucketSql } from "../sql/bucket-sql";
import { goalCondition } from "../sql/conditions";
import type { Scope } from "../sql/scope";
import { HAS_SCROLLED, valueSql } from "../sql/source-sql";
import type { Calendar } from "../time/buckets";
import { goalKeyOf } from "./parts";
import { GOALS_REPORT, REPORTS, type Report, type StoredMeasure } from "./reports";

// Roll-ups are made from "visit days": what one visit adds to one group of one report on one day. Their columns are
// `report`, `value1` and `value2` (the group), `day`, `visitor_id`, `visit_id`, and `x_<measure>`.

export type Side = Report["rows"];
type MeasureSql = Partial<Record<StoredMeasure, string>>;

const EARNS = "value2 != '' AND revenue_amount IS NOT NULL AND revenue_currency = value2";

const OF_EVENTS: MeasureSql = {
  rows: "count()",
  visits: "1",
  pageviews: "countIf(name = 'pageview')",
  events: "countIf(name != 'engagement')",
  engaged_ms: "sumIf(engagement_time, name = 'engagement')",
  engaged_visits: "max(name = 'engagement')",
  scroll_sum: `maxIf(assumeNotNull(scroll_depth), ${HAS_SCROLLED})`,
  scroll_visits: `max(${HAS_SCROLLED})`,
  revenue_thousandths: `toFloat64(sumIf(toDecimal128(assumeNotNull(revenue_amount), 3), ${EARNS}) * 1000)`,
  revenue_events: `countIf(${EARNS})`,
};

const OF_VISITS: MeasureSql = {
  rows: "1",
  visits: "1",
  visit_seconds: "duration",
  visit_pageviews: "pageviews",
  bounces: "toUInt8(is_bounce)",
};

export function measuresOf(side: Side): StoredMeasure[] {
  return Object.keys(side === "events" ? OF_EVENTS : OF_VISITS) as StoredMeasure[];
}

/** The groups that a row belongs to. A goal's second value is its currency. */
function groupsSql(scope: Scope, side: Side): string {
  const { bind, site } = scope;
  const reports = REPORTS.filter(({ rows, dimensions }) => rows === side && !dimensions.includes(GOAL));
  const groups = reports.map(({ name, dimensions }) => {
    const [first = "''", second = "''"] = dimensions.map((name) => `CAST(${valueSql(scope, name)} AS String)`);
    return `(${bind(name)}, ${first}, ${second})`;
  });
  if (side !== "events" || site.goals.length === 0) return `[${groups}]`;

  const met = site.goals.map((goal, index) => `if(${goalCondition(scope, goal)}, ${index + 1}, 0)`);
  const keys = bind(site.goals.map(goalKeyOf), "Array(String)");
  const currencies = bind(
    site.goals.map(({ currency }) => currency ?? ""),
    "Array(String)",
  );
  const ofGoal = `(${bind(GOALS_REPORT.name)}, ${keys}[n], ${currencies}[n])`;
  return `arrayConcat([${groups}], arrayMap(n -> ${ofGoal}, arrayFilter(n -> n > 0, [${met}])))`;
}

/** The first and the last day on which a row counts. */
export function daysOfRow(scope: Scope, calendar: Calendar, side: Side): [first: string, last: string] {
  const dayOf = (instant: string): string => bucketSql(scope, calendar, "day", instant);
  const last = dayOf(side === "events" ? "toInt64(timestamp)" : "(toInt64(start) + duration)");
  return [side === "visits" ? dayOf("toInt64(start)") : last, last];
}

export function visitDaysSql(scope: Scope, calendar: Calendar, side: Side, where: string): string {
  const [first, last] = daysOfRow(scope, calendar, side);
  const day = side === "visits" ? `arrayJoin(range(${first}, ${last} + 1))` : last;
  const measures = Object.entries(side === "events" ? OF_EVENTS : OF_VISITS);
  const columns = `member.1 AS report, member.2 AS value1, member.3 AS value2, toUInt16(${day}) AS day, visitor_id, visit_id,
    ${measures.map(([name, sql]) => `${sql} AS x_${name}`)}`;
  const groups = `ARRAY JOIN ${groupsSql(scope, side)} AS member`;
  if (side !== "events") return `SELECT ${columns} FROM visits FINAL ${groups} WHERE ${where}`;
  return `SELECT ${columns} FROM events ${groups} WHERE ${where} GROUP BY report, value1, value2, day, visitor_id, visit_id`;
}
