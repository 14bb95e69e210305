import type { Selection } from "../query/query";
import { PAGE } from "../query/vocabulary";
import type { Scope } from "../sql/scope";
import { slicedSql } from "../sql/slices";
import { storedValue } from "../sql/stored-value";
import { eventsOfPassingVisits } from "./whole-visits";

/** In SQL a step is one string: a mark for its kind, then the page or the event's name. */
export const PAGE_MARK = "p";
export const EVENT_MARK = "e";

/** The row that counts everybody who walked the steps. The empty step counts those who went no further. */
export const WALKED = "*";

const MAX_ROWS = 50;

/** Longer visits are a script's, and would need memory without end. */
const MAX_EVENTS_OF_A_VISIT = 2000;

export interface Journey {
  steps: string[];
  direction: "next" | "previous";
  search: string;
  withEvents: boolean;
}

/**
 * A visit's steps in order, without reloads. Time is kept in whole seconds, so within one an event follows the view of
 * its own page, and comes before the view of another.
 */
function pathSql(scope: Scope, step: string): string {
  const page = `toString(${storedValue(scope, PAGE)})`;
  const sorted = `arraySort(groupArray(${MAX_EVENTS_OF_A_VISIT})((timestamp, cityHash64(${page}), name != 'pageview', ${step})))`;
  const latestViews = `arrayFill(e -> NOT e.3, ${sorted})`;
  const isOnView = "NOT view.3 AND e.1 = view.1 AND e.2 = view.2";
  return `arrayCompact(arrayMap(e -> e.4, arraySort((e, view) -> (e.1, ${isOnView}, e), ${sorted}, ${latestViews})))`;
}

/** What follows each place where the steps occur. Shifted copies, since a lambda that read `path` would copy it for each element. */
function followingSql({ bind }: Scope, steps: string[]): string {
  const names = steps.map((_, index) => `s${index}`);
  const matches = steps.map((step, index) => `${names[index]} = ${bind(step)}`).join(" AND ");
  const shifted = [steps.length, ...steps.keys()].map((by) => `arrayShiftLeft(path, ${by})`);
  return `arrayDistinct(arrayFilter((next, ${names}) -> ${matches}, ${shifted}))`;
}

const IS_TOTAL = `step IN ('', '${WALKED}')`;

/** A row for each step that anybody took. */
function takenStepsSql(scope: Scope, { steps, direction, search, withEvents }: Journey, selection: Selection): string {
  const events = eventsOfPassingVisits(scope, selection);
  const step = `toString(if(name = 'pageview', concat('${PAGE_MARK}', ${storedValue(scope, PAGE)}), concat('${EVENT_MARK}', name)))`;
  const where = `${events} AND ${withEvents ? "name != 'engagement'" : "name = 'pageview'"}`;
  let taken = `SELECT visitor_id, ${step} AS step FROM events WHERE ${where}`;
  if (steps.length > 0) {
    const path = pathSql(scope, step);
    const candidates = `SELECT visit_id FROM events WHERE ${where} AND ${step} = ${scope.bind(steps.at(-1))}`;
    const paths = `SELECT visitor_id, ${direction === "next" ? path : `arrayReverse(${path})`} AS path FROM events
      WHERE ${where} AND visit_id IN (${candidates}) GROUP BY visitor_id, visit_id`;
    taken = `SELECT visitor_id, arrayJoin(arrayPushBack(following, '${WALKED}')) AS step
      FROM (SELECT visitor_id, ${followingSql(scope, steps)} AS following FROM (${paths})) WHERE notEmpty(following)`;
  }
  const isFound = search ? `positionCaseInsensitiveUTF8(substring(step, 2), ${scope.bind(search)}) > 0` : "true";
  return `SELECT step, arrayUniq(groupArray(visitor_id)) AS takers FROM (${taken}) WHERE ${IS_TOTAL} OR ${isFound} GROUP BY step`;
}

/** Gives rows of a step and its visitors: the commonest steps, `WALKED`, and the empty step. */
export function journeySql(scope: Scope, journey: Journey, selection: Selection): string {
  const taken = slicedSql(scope, { keys: ["step"], sums: ["takers"] }, (slice) =>
    takenStepsSql(slice, journey, selection),
  );
  return `SELECT step, sum(takers) AS visitors FROM (${taken}) GROUP BY step
    ORDER BY ${IS_TOTAL} DESC, visitors DESC, step LIMIT ${MAX_ROWS + (journey.steps.length > 0 ? 2 : 0)}`;
}
