import { allOf, eventsInRange, type Scope, visitsInRange } from "../sql/scope";
import type { Calendar } from "../time/buckets";
import type { Range } from "../time/date-range";
import { rangeOfDays } from "./days";
import type { DaySpan, LeftOutVisit } from "./parts";
import { isAmongDays, SORTING_DATE, withoutVisits } from "./read-sql";
import { REPORTS, rollupColumnOf, STORED_MEASURES, type StoredMeasure } from "./reports";
import { daysOfRow, measuresOf, type Side, visitDaysSql } from "./visit-days-sql";

// Days would count a visitor once for each day that they came. So beside each day's own figures, a roll-up holds
// negative rows for the repeats: one from each day of a visitor to their next. A range that holds n of those days also
// holds the n - 1 steps between them, and so counts the visitor once.

/** One part in the making. */
export interface PartBuild {
  scope: Scope;
  /** Covers all of the site's rows up to the part's end. */
  calendar: Calendar;
  partId: string;
  /** Those of the earlier parts too. */
  leftOut: LeftOutVisit[];
}

export type Table = "events" | "visits";

const GROUP = "report, value1, value2";
const DIMENSION_COLUMNS = [...new Set(REPORTS.flatMap(({ dimensions }) => dimensions.map(rollupColumnOf)))];

/** One thread, and groups that go to disk when they are large, so that building leaves room for people's queries. */
const IN_THE_BACKGROUND = `SETTINGS max_threads = 1, max_block_size = 16384, max_memory_usage = ${2 ** 31},
  max_bytes_before_external_group_by = ${2 ** 29}, max_bytes_before_external_sort = ${2 ** 29}, max_execution_time = 540,
  do_not_merge_across_partitions_select_final = 1, query_plan_remove_redundant_sorting = 0`;

function dimensionValueSql({ bind }: Scope, column: string): string {
  const choices = REPORTS.flatMap(({ name, dimensions }) => {
    const position = dimensions.map(rollupColumnOf).indexOf(column);
    return position < 0 ? [] : [`report = ${bind(name)}`, `value${position + 1}`];
  });
  const value = `multiIf(${choices}, '')`;
  return column === "city" ? `toUInt32OrZero(${value})` : value;
}

/** `rows` has a group, two days and a `y_<name>` for each of the measures. Sorted values compress far better. */
function insertSql(
  { scope, partId }: PartBuild,
  measures: readonly StoredMeasure[],
  rows: string,
  isMonth: boolean = false,
): string {
  const columns = [...DIMENSION_COLUMNS, ...measures.map((name) => `n_${name}`)];
  const values = [
    ...DIMENSION_COLUMNS.map((column) => dimensionValueSql(scope, column)),
    ...measures.map((name) => `y_${name}`),
  ];
  return `INSERT INTO rollups (site_id, part_id, is_month, report, first_day, last_day, ${columns})
    SELECT {owner:UUID}, ${scope.bind(partId, "UUID")}, ${isMonth}, report, first_day, last_day, ${values}
    FROM (${rows} ORDER BY report, value1) ${IN_THE_BACKGROUND}`;
}

function tableOf(side: Side): Table {
  return side === "events" ? "events" : "visits";
}

function rowsIn({ scope, leftOut }: PartBuild, side: Side, range: Range): string {
  return side === "events"
    ? eventsInRange(scope, range)
    : allOf([visitsInRange(scope, range), ...withoutVisits(leftOut)]);
}

/** Each day's own figures. */
export function daysSql(build: PartBuild, side: Side, days: DaySpan): string {
  const { scope, calendar } = build;
  const visitDays = visitDaysSql(scope, calendar, side, rowsIn(build, side, rangeOfDays(days, scope.site.timezone)));
  const sums = measuresOf(side).map((name) => `sum(x_${name}) AS y_${name}`);
  const rows = `SELECT ${GROUP}, day AS first_day, day AS last_day, arrayUniq(groupArray(visitor_id)) AS y_visitors, ${sums}
    FROM (${visitDays}) WHERE ${isAmongDays("day", days)} GROUP BY ${GROUP}, day`;
  return insertSql(build, ["visitors", ...measuresOf(side)], rows);
}

/** The rows, from any time up to the span's end, of the visitors who came in it. */
function historyOfVisitors(build: PartBuild, table: Table, days: DaySpan): string {
  const span = rangeOfDays(days, build.scope.site.timezone);
  const visitors = `SELECT visitor_id FROM ${table} WHERE ${rowsIn(build, table, span)}`;
  return `${rowsIn(build, table, { from: 0, to: span.to })} AND visitor_id IN (${visitors})`;
}

/** Gives the `date`s that such rows have. Where ids last a day, that spares later statements nearly all of the history. */
export function historyDatesSql(build: PartBuild, table: Table, days: DaySpan): string {
  return `SELECT DISTINCT ${SORTING_DATE[table]} AS date FROM ${table}
    WHERE ${historyOfVisitors(build, table, days)} SETTINGS max_threads = 1`;
}

/** Where to look for the repeats that end in some days. */
export interface Lookback extends DaySpan {
  dates: Record<Table, string[]>;
}

/** The visit days of those visitors, or of those of their visits, that have more than one day. */
function recurringSql(build: PartBuild, side: Side, days: Lookback, id: "visitor_id" | "visit_id"): string {
  const { scope, calendar } = build;
  const table = tableOf(side);
  const onDates = `${SORTING_DATE[table]} IN ${scope.bind(days.dates[table], "Array(Date)")}`;
  const [first, last] = daysOfRow(scope, calendar, side);
  const recurring = `SELECT ${id} FROM ${table} WHERE ${onDates} AND ${historyOfVisitors(build, table, days)}
    GROUP BY ${id} HAVING min(${first}) < max(${last})`;
  const history = rowsIn(build, side, { from: 0, to: rangeOfDays(days, scope.site.timezone).to });
  return visitDaysSql(scope, calendar, side, `${onDates} AND ${history} AND ${id} IN (${recurring})`);
}

/** From rows of a group, an `id`, a `day` and the `x_<name>` that each of its days counts: the steps between those days. */
function stepsSql(build: PartBuild, days: DaySpan, measures: StoredMeasure[], counted: string): string {
  const weights = measures.map((name) => `any(x_${name}) AS weight_${name}`);
  const histories = `SELECT ${GROUP}, arraySort(groupUniqArray(day)) AS days, ${weights} FROM (${counted})
    GROUP BY ${GROUP}, id HAVING length(days) > 1`;
  const rows = `SELECT ${GROUP}, first_day, last_day, ${measures.map((name) => `-toInt64(sum(weight_${name})) AS y_${name}`)}
    FROM (${histories}) ARRAY JOIN arrayPopBack(days) AS first_day, arrayPopFront(days) AS last_day
    WHERE ${isAmongDays("last_day", days)} GROUP BY ${GROUP}, first_day, last_day`;
  return insertSql(build, measures, rows);
}

export function repeatedVisitorsSql(build: PartBuild, side: Side, days: Lookback): string {
  const visitDays = recurringSql(build, side, days, "visitor_id");
  const counted = `SELECT ${GROUP}, visitor_id AS id, day, 1 AS x_visitors FROM (${visitDays})`;
  return stepsSql(build, days, ["visitors"], counted);
}

/** A visit that crosses midnight has counted whole on each of its days. */
export function repeatedVisitsSql(build: PartBuild, days: Lookback): string {
  const counted = `SELECT *, visit_id AS id FROM (${recurringSql(build, "visits", days, "visit_id")})`;
  return stepsSql(build, days, measuresOf("visits"), counted);
}

/**
 * The same for events, where a visit may have engaged or scrolled on only some of its days. Its deepest scroll is the
 * number of percent marks that it passed on any day, so each mark is counted like a visit of its own.
 */
export function repeatedEventVisitsSql(build: PartBuild, days: Lookback): string {
  const [present, engaged, scrolled] = [-2, -1, 0];
  const marks = `arrayConcat([${present}], if(x_engaged_visits, [${engaged}], []),
    if(x_scroll_visits, range(${scrolled}, toInt16(x_scroll_sum) + 1), []))`;
  const marked = `SELECT ${GROUP}, visit_id, day, arrayJoin(${marks}) AS mark FROM (${recurringSql(build, "events", days, "visit_id")})`;
  const counted = `SELECT ${GROUP}, (visit_id, mark) AS id, day, mark = ${present} AS x_visits, mark = ${engaged} AS x_engaged_visits,
    mark = ${scrolled} AS x_scroll_visits, mark > ${scrolled} AS x_scroll_sum FROM (${marked})`;
  return stepsSql(build, days, ["visits", "engaged_visits", "scroll_visits", "scroll_sum"], counted);
}

/** The other way round from `dimensionValueSql`. */
function storedValueSql({ bind }: Scope, position: number): string {
  const choices = REPORTS.flatMap(({ name, dimensions: { [position]: dimension } }) =>
    dimension ? [`report = ${bind(name)}`, `CAST(${rollupColumnOf(dimension)} AS String)`] : [],
  );
  return `multiIf(${choices}, '')`;
}

/** Sums the part's day rows by month, which is known by its first day. Repeats from before the month stay apart. */
export function monthsSql(build: PartBuild): string {
  const { scope, partId } = build;
  const days = `SELECT report, ${storedValueSql(scope, 0)} AS value1, ${storedValueSql(scope, 1)} AS value2,
      toUInt16(toStartOfMonth(toDate(last_day))) AS month, least(first_day, month) AS since, ${STORED_MEASURES.map((name) => `n_${name}`)}
    FROM rollups WHERE site_id = {owner:UUID} AND part_id = ${scope.bind(partId, "UUID")} AND NOT is_month`;
  const sums = STORED_MEASURES.map((name) => `sum(n_${name}) AS y_${name}`);
  const rows = `SELECT ${GROUP}, since AS first_day, month AS last_day, ${sums} FROM (${days}) GROUP BY ${GROUP}, since, month`;
  return insertSql(build, STORED_MEASURES, rows, true);
}
