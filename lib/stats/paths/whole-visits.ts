import { allLeaves } from "../query/filters";
import type { Selection } from "../query/query";
import { kindOf } from "../query/vocabulary";
import { passes } from "../sql/conditions";
import { passingEvents, visitRows } from "../sql/row-sets";
import { allOf, eventsInRange, type Scope } from "../sql/scope";

const SPILL_BYTES = 200 * 2 ** 20;

/** Paths need a group for each visitor. Past this size the groups go to disk, so a large site needs no more memory. */
export const SPILL_TO_DISK = `SETTINGS max_bytes_before_external_group_by = ${SPILL_BYTES},
  max_bytes_ratio_before_external_group_by = 0`;

/** Every event of the visits that pass the filters: a page filter that kept only its own events would cut each path. */
export function eventsOfPassingVisits(scope: Scope, selection: Selection): string {
  const isOnEveryEvent = allLeaves(selection.filters).every(([, dimension]) => kindOf(dimension) === "shared");
  if (isOnEveryEvent) return passingEvents(scope, selection);
  const { from, where } = visitRows(scope, selection);
  return allOf([
    eventsInRange(scope, selection.range),
    `visit_id IN (SELECT visit_id FROM ${from} WHERE ${where})`,
    // A shared link's reader follows a visit only through the events that are in the link's segment.
    passes(scope, { ...selection, filters: scope.site.confinedTo ?? [] }, "event"),
  ]);
}

/** Exact, and unlike `uniqExact` able to spill. */
export function visitorsAmong(events: string): string {
  return `SELECT count() AS visitors FROM (SELECT visitor_id FROM events WHERE ${events} GROUP BY visitor_id)`;
}

export function percent(part: number, whole: number): number {
  return whole > 0 ? Math.round((part / whole) * 1000) / 10 : 0;
}
