import { allLeaves } from "../query/filters";
import type { Selection } from "../query/query";
import { kindOf } from "../query/vocabulary";
import { queryWithinMemory } from "../query-within-memory";
import { holdsForEvent } from "../sql/conditions";
import { passingEvents, visitRows } from "../sql/row-sets";
import { allOf, eventsInRange, type Scope } from "../sql/scope";
import { slicedSql } from "../sql/slices";
import { PARTS_OF_A_TOTAL } from "../sql/source-sql";
import type { StatsSite } from "../stats-site";

/** Every event of the visits that pass the filters: a page filter that kept only its own events would cut each path. */
export function eventsOfPassingVisits(scope: Scope, selection: Selection): string {
  const isOnEveryEvent = allLeaves(selection.filters).every(([, dimension]) => kindOf(dimension) === "shared");
  if (isOnEveryEvent) return passingEvents(scope, selection);
  const { from, where } = visitRows(scope, selection);
  return allOf([
    eventsInRange(scope, selection.range),
    `visit_id IN (SELECT visit_id FROM ${from} WHERE ${where})`,
    // A shared link's reader follows a visit only through the events that are in the link's segment.
    holdsForEvent(scope, { ...selection, filters: scope.site.confinedTo ?? [] }),
  ]);
}

export async function countPassingVisitors(site: StatsSite, selection: Selection): Promise<number> {
  const count = (slice: Scope): string =>
    `SELECT uniqExact(visitor_id) AS n FROM events WHERE ${eventsOfPassingVisits(slice, selection)} GROUP BY ${PARTS_OF_A_TOTAL}`;
  const [all] = await queryWithinMemory<{ visitors: number }>(
    site,
    selection.range,
    (scope) => `SELECT sum(n) AS visitors FROM (${slicedSql(scope, { keys: [], sums: ["n"] }, count)})`,
  );
  return all?.visitors ?? 0;
}

export function percent(part: number, whole: number): number {
  return whole > 0 ? Math.round((part / whole) * 1000) / 10 : 0;
}
