import { andNotHidden } from "@/lib/deletions/hidden-rows";
import { dateOfDay } from "@/lib/imports/findings";
import { plausibleColumns, storedColumn } from "@/lib/imports/plausible-format";
import { DAY } from "@/lib/platform/durations";
import { queryOwnedRows } from "@/lib/platform/stores/tenant-clickhouse";
import { type CsvCell, toCsv } from "@/lib/platform/text/csv";
import { EVENTS_WITH_PROP, REPORTS, type Report } from "@/lib/stats/plan/imported-reports";
import { openScope, type Scope, siteRows } from "@/lib/stats/sql/scope";
import type { StatsSite } from "@/lib/stats/stats-site";
import type { Content, Files } from "../zip";
import { findSlices } from "./in-slices";

const EVENTS_PER_QUERY = 500_000;
const PAGE_ROWS = 50_000;

/** Days from 1970 in the site's time zone, both ends included. */
interface Days {
  first: number;
  last: number;
}

/** Rows that add to a report. Each has a `day`, and `counts` has the SQL for the columns that they supply. */
interface Part {
  rows: string;
  counts: Record<string, string>;
}

const PROPS: Record<string, string> = { link_url: "url", path: "path" };
const VISITORS = "uniqExact(visitor_id)";
const OF_VISITS = { visits: "count()", bounces: "countIf(is_bounce)", visit_duration: "sum(duration)" };

function dayOf({ bind, site }: Scope, time: string): string {
  return `toUInt16(toDate(${time}, ${bind(site.timezone)}))`;
}

/** The bounds in UTC are wide, and only let the index skip the rest. A visit is dated by its end, as in reports. */
function rowsOn(scope: Scope, table: "events" | "visits"): string {
  const [from, start, end, daysBefore] =
    table === "events" ? [table, "timestamp", "timestamp", 1] : ["visits FINAL", "start", "start + duration", 8];
  return `(SELECT *, ${dayOf(scope, end)} AS day FROM ${from} WHERE ${siteRows(scope, from === "events" ? "events" : "visits")}
    AND toDate(${start}) BETWEEN toDate({first:UInt16}) - ${daysBefore} AND toDate({last:UInt16}) + 1
    AND day BETWEEN {first:UInt16} AND {last:UInt16})`;
}

function ownParts(scope: Scope, report: Report): Part[] {
  const [events, visits] = [rowsOn(scope, "events"), rowsOn(scope, "visits")];
  const pageviews = "countIf(name = 'pageview')";
  const ofWholeVisits = { ...OF_VISITS, visitors: VISITORS, pageviews: "sum(pageviews)" };
  switch (report) {
    case "visitors":
      return [
        { rows: events, counts: { visitors: VISITORS, pageviews } },
        { rows: visits, counts: OF_VISITS },
      ];
    case "pages": {
      const engaged = `(SELECT day, hostname, pathname, sum(engagement_time) AS milliseconds,
        max(if(scroll_depth <= 100, scroll_depth, NULL)) AS deepest
        FROM ${events} WHERE name = 'engagement' GROUP BY day, hostname, pathname, visit_id)`;
      const engagement = {
        total_scroll_depth: "sum(coalesce(deepest, 0))",
        total_scroll_depth_visits: "count(deepest)",
        total_time_on_page: "round(sum(milliseconds) / 1000)",
        total_time_on_page_visits: "count()",
      };
      return [
        { rows: events, counts: { visitors: VISITORS, visits: "uniqExact(visit_id)", pageviews } },
        { rows: engaged, counts: engagement },
      ];
    }
    case "custom_events":
      return [
        {
          rows: `${events} WHERE name NOT IN ('pageview', 'engagement')`,
          counts: { visitors: VISITORS, events: "count()" },
        },
      ];
    case "locations":
      return [{ rows: `${visits} WHERE country != ''`, counts: ofWholeVisits }];
    default:
      return [{ rows: visits, counts: ofWholeVisits }];
  }
}

function importedPart({ bind, site }: Scope, report: Report, columns: string[]): Part {
  const ids = site.importedTotals.map(({ id }) => id);
  return {
    rows: `(SELECT *, toUInt16(date) AS day FROM imported_totals FINAL WHERE site_id = {owner:UUID}
      AND import_id IN ${bind(ids, "Array(UUID)")} AND report = ${bind(report)}${andNotHidden(site.hidden, "imported_totals")}
      AND date BETWEEN toDate({first:UInt16}) AND toDate({last:UInt16}))`,
    counts: Object.fromEntries(columns.map((column) => [column, `sum(${column})`])),
  };
}

function dimensionSql({ bind }: Scope, name: string): string {
  const key = PROPS[name];
  if (!key) return `toString(${storedColumn(name)})`;
  // On any other event the property would split a row, and count its visitors twice.
  return `if(name IN ${bind(EVENTS_WITH_PROP[key], "Array(String)")}, props[${bind(key)}], '')`;
}

function reportSql(scope: Scope, report: Report): string {
  const { dimensions, counts } = plausibleColumns(report);
  const stored = counts.map(storedColumn);
  const keys = `CAST([${dimensions.map((name) => dimensionSql(scope, name))}], 'Array(String)')`;
  const parts = [...ownParts(scope, report), importedPart(scope, report, stored)].map((part) => {
    const values = stored.map((column) => `toUInt64(${part.counts[column] ?? 0})`);
    return `SELECT day, ${keys} AS keys, [${values}] AS counts FROM ${part.rows} GROUP BY day, keys`;
  });
  return `SELECT day, keys, sumForEach(counts) AS sums FROM (${parts.join(" UNION ALL ")})
    GROUP BY day, keys ORDER BY day, keys LIMIT ${PAGE_ROWS} OFFSET {offset:UInt64}`;
}

async function* reportCsv(site: StatsSite, report: Report, stretches: Days[]): Content {
  const { dimensions, counts } = plausibleColumns(report);
  yield toCsv([["date", ...dimensions, ...counts]]);
  const scope = openScope(site);
  const query = reportSql(scope, report);
  for (const days of stretches) {
    for (let offset = 0, isFull = true; isFull; offset += PAGE_ROWS) {
      const parameters = { ...scope.parameters, ...days, offset };
      const rows = await queryOwnedRows<{ day: number; keys: string[]; sums: CsvCell[] }>(site, query, parameters);
      yield toCsv(rows.map(({ day, keys, sums }) => [dateOfDay(day), ...keys, ...sums]));
      isFull = rows.length === PAGE_ROWS;
    }
  }
}

/** The days that have data, in stretches that one query can add up. */
async function findStretches(site: StatsSite): Promise<Days[]> {
  const scope = openScope(site);
  const ids = site.importedTotals.map(({ id }) => id);
  const from = `(SELECT ${dayOf(scope, "timestamp")} AS day FROM events WHERE ${siteRows(scope, "events")}
    UNION ALL SELECT toUInt16(date) FROM imported_totals
    WHERE site_id = {owner:UUID} AND import_id IN ${scope.bind(ids, "Array(UUID)")})`;
  return findSlices({ owner: site, from, parameters: scope.parameters, key: "day" }, EVENTS_PER_QUERY);
}

/** Daily totals as Plausible exports them: of the site's own events, and of what it has imported. */
export async function historyFiles(site: StatsSite): Promise<Files> {
  const stretches = await findStretches(site);
  const today = Math.floor(Date.now() / DAY);
  const range = [stretches[0]?.first, stretches.at(-1)?.last].map((day) => dateOfDay(day ?? today).replaceAll("-", ""));
  return Object.fromEntries(
    REPORTS.map((report) => [`imported_${report}_${range.join("_")}.csv`, reportCsv(site, report, stretches)]),
  );
}
