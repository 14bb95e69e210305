import { type ColumnType, RAW_COLUMNS, RAW_TIME_COLUMNS, type RawTable } from "@/lib/imports/events-format";
import { openScope, siteRows } from "@/lib/stats/sql/scope";
import type { StatsSite } from "@/lib/stats/stats-site";
import type { Content, Files } from "../zip";
import { tableCsv } from "./in-slices";

function cellSql(column: string, type: ColumnType): string {
  if (type === "time") return `formatDateTime(${column}, '%FT%TZ')`;
  return type === "props" ? `if(empty(${column}), '', toJSONString(${column}))` : column;
}

function rawCsv(site: StatsSite, table: RawTable): Content {
  const scope = openScope(site);
  const time = RAW_TIME_COLUMNS[table];
  const source = {
    owner: site,
    from: `${table === "visits" ? "visits FINAL" : table} WHERE ${siteRows(scope, table)}`,
    parameters: scope.parameters,
    // A day and the first bits of a visitor's id. It follows the tables' order, so a slice reads little else.
    key: `toUInt16(toDate(${time})) * 1024 + intDiv(visitor_id, ${2n ** 54n})`,
  };
  const columns = Object.entries(RAW_COLUMNS[table]).map(([name, type]) => [name, cellSql(name, type)]);
  return tableCsv(source, Object.fromEntries(columns), `toDate(${time}), visitor_id, ${time}`);
}

/** Visits come with their events, so that an import gives the same answers without working any out again. */
export function rawEventFiles(site: StatsSite): Files {
  return { "events.csv": rawCsv(site, "events"), "visits.csv": rawCsv(site, "visits") };
}
