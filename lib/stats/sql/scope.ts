import { andNotHidden } from "@/lib/deletions/hidden-rows";
import type { StatsSite } from "../stats-site";
import { storableRange } from "../time/buckets";
import type { Range } from "../time/date-range";

/** One statement in the making. No value from a request enters its text: each goes through `bind`. */
export interface Scope {
  site: StatsSite;
  parameters: Record<string, unknown>;
  /** Returns the placeholder for a value of a ClickHouse type. */
  bind(value: unknown, type?: string): string;
}

const LONGEST_VISIT_SECONDS = 7 * 24 * 60 * 60;

/** Every read of either table starts from this. */
export function siteRows({ site, bind }: Scope, table: "events" | "visits"): string {
  const own = site.members ? "site_id IN {members:Array(UUID)}" : "site_id = {owner:UUID}";
  const visible = own + andNotHidden(site.hidden, table);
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
  return { site, parameters, bind };
}

export function bindRange({ bind }: Scope, range: Range): { from: string; to: string } {
  const { from, to } = storableRange(range);
  return { from: bind(from, "UInt32"), to: bind(to, "UInt32") };
}

export function eventsInRange(scope: Scope, range: Range): string {
  const { from, to } = bindRange(scope, range);
  return `${siteRows(scope, "events")} AND timestamp BETWEEN toDateTime(${from}, 'UTC') AND toDateTime(${to}, 'UTC')`;
}

/** Visits that overlap the range. */
export function visitsInRange(scope: Scope, range: Range): string {
  const { from, to } = bindRange(scope, range);
  const earliest = bindRange(scope, { ...range, from: range.from - LONGEST_VISIT_SECONDS }).from;
  return `${siteRows(scope, "visits")} AND start BETWEEN toDateTime(${earliest}, 'UTC') AND toDateTime(${to}, 'UTC')
    AND toUInt32(start) + duration >= ${from}`;
}

export function allOf(conditions: string[]): string {
  return conditions.length > 0 ? `(${conditions.join(" AND ")})` : "true";
}

export function anyOf(conditions: string[]): string {
  return conditions.length > 0 ? `(${conditions.join(" OR ")})` : "false";
}
