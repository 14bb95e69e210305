import { andNotHidden } from "@/lib/deletions/hidden-rows";
import type { StatsSite } from "../stats-site";
import { storableRange } from "../time/buckets";
import type { Range } from "../time/date-range";
import type { SlicedRead } from "./slices";

/** One statement in the making. No text from a request enters it: each goes through `bind`. */
export interface Scope {
  site: StatsSite;
  parameters: Record<string, unknown>;
  /** Present when the statement is answered in slices. */
  slicedReads?: Map<string, SlicedRead>;
  /** Further conditions on every row of events or visits that is read. */
  only: string[];
  /** Returns the placeholder for a value of a ClickHouse type. */
  bind(value: unknown, type?: string): string;
}

/** A visit that began longer than this before a range does not count for it. */
export const LONGEST_VISIT_SECONDS = 7 * 24 * 60 * 60;

/** Hidden ones included. */
export function ownRows({ members }: StatsSite): string {
  return members ? "site_id IN {members:Array(UUID)}" : "site_id = {owner:UUID}";
}

/** Every read of either table starts from this. */
export function siteRows({ site, only, bind }: Scope, table: "events" | "visits"): string {
  const visible = [ownRows(site), ...only].join(" AND ") + andNotHidden(site.hidden, table);
  if (site.hiddenImportIds.length === 0) return visible;
  return `${visible} AND import_id NOT IN ${bind(site.hiddenImportIds, "Array(UUID)")}`;
}

export function openScope(site: StatsSite): Scope {
  const parameters: Record<string, unknown> = {};
  const placeholders = new Map<string, string>();
  function bind(value: unknown, type: string = "String"): string {
    const key = JSON.stringify([type, value]);
    const known = placeholders.get(key);
    if (known) return known;
    const name = `p${placeholders.size}`;
    parameters[name] = value;
    placeholders.set(key, `{${name}:${type}}`);
    return `{${name}:${type}}`;
  }
  return { site, parameters, only: [], bind };
}

/** For a part of the same statement that reads fewer rows. */
export function narrowed(scope: Scope, conditions: string[]): Scope {
  return { ...scope, only: [...scope.only, ...conditions] };
}

/** A whole number needs no binding, and ClickHouse plans a statement noticeably faster without the cast that comes with it. */
export function wholeNumberSql(value: number): string {
  return BigInt(value).toString();
}

export function rangeSql(range: Range): { from: string; to: string } {
  const { from, to } = storableRange(range);
  return { from: wholeNumberSql(from), to: wholeNumberSql(to) };
}

export function eventsInRange(scope: Scope, range: Range): string {
  const { from, to } = rangeSql(range);
  return `${siteRows(scope, "events")} AND timestamp BETWEEN ${from} AND ${to}`;
}

/** Visits that overlap the range. */
export function visitsInRange(scope: Scope, range: Range): string {
  const { from, to } = rangeSql(range);
  const earliest = rangeSql({ ...range, from: range.from - LONGEST_VISIT_SECONDS }).from;
  return `${siteRows(scope, "visits")} AND start BETWEEN ${earliest} AND ${to}
    AND toUInt32(start) + duration >= ${from}`;
}

export function allOf(conditions: string[]): string {
  const real = conditions.filter((condition) => condition !== "true");
  return real.length > 0 ? `(${real.join(" AND ")})` : "true";
}

export function anyOf(conditions: string[]): string {
  return conditions.length > 0 ? `(${conditions.join(" OR ")})` : "false";
}
