import type { Selection } from "../query/query";
import { visitRows } from "../sql/row-sets";
import { eventsInRange, type Scope } from "../sql/scope";

/** Every event of the visits that pass the filters: a page filter that kept only its own events would cut each path. */
export function eventsOfPassingVisits(scope: Scope, selection: Selection): string {
  const inRange = eventsInRange(scope, selection.range);
  if (selection.filters.length === 0) return inRange;
  const { from, where } = visitRows(scope, selection);
  return `${inRange} AND visit_id IN (SELECT visit_id FROM ${from} WHERE ${where})`;
}
