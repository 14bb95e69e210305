import { allLeaves, behaviours, type Filter, type Leaf, plainLeaves } from "../query/filters";
import type { Selection } from "../query/query";
import { type DimensionKind, kindOf } from "../query/vocabulary";
import { holdsDirectly, holdsForEvent } from "./conditions";
import { allOf, eventsInRange, type Scope, visitsInRange } from "./scope";
import { columnOf } from "./stored-value";

// An event passes when every filter holds for it together with its visit. A visit passes when it has such an event in
// the range or, if no filter is about events, when every filter holds for the visit.

export interface RowSet {
  from: string;
  where: string;
}

function hasKind(leaves: Leaf[], kind: DimensionKind): boolean {
  return leaves.some(([, dimension]) => kindOf(dimension) === kind);
}

/** Whether it holds for all of a visit's events or for none. */
function isAboutWholeVisits(filter: Filter): boolean {
  return !hasKind(plainLeaves([filter]), "event");
}

/** Whether an event needs other rows than its own to be tested. */
function needsLookUp(filter: Filter): boolean {
  return hasKind(plainLeaves([filter]), "visit") || behaviours([filter]).length > 0;
}

/** Where the filters are shared out between the two tables, this is what is asked of visits. */
function visitsPassingTheirPart(scope: Scope, { range, filters }: Selection): string {
  const theirs = filters.filter(isAboutWholeVisits);
  return allOf([visitsInRange(scope, range), holdsDirectly(scope, { range, filters: theirs })]);
}

/** And this of events: the rest, and whatever they can test at no cost. */
function eventsPassingTheirPart(scope: Scope, { range, filters }: Selection): string {
  const theirs = filters.filter((filter) => !isAboutWholeVisits(filter) || !needsLookUp(filter));
  return allOf([eventsInRange(scope, range), holdsForEvent(scope, { range, filters: theirs })]);
}

/** Events in the range that pass the filters, engagement included. */
export function passingEvents(scope: Scope, selection: Selection): string {
  if (!hasKind(allLeaves(selection.filters), "visit")) {
    return allOf([eventsInRange(scope, selection.range), holdsDirectly(scope, selection)]);
  }
  const visits = `SELECT visit_id FROM visits FINAL WHERE ${visitsPassingTheirPart(scope, selection)}`;
  return allOf([eventsPassingTheirPart(scope, selection), `visit_id IN (${visits})`]);
}

/** The same, with the dimensions that only their visits have. */
export function eventRows(scope: Scope, selection: Selection): RowSet {
  const ofVisit = selection.dimensions.filter((name) => kindOf(name) === "visit").map(columnOf);
  if (ofVisit.length === 0) return { from: "events", where: passingEvents(scope, selection) };
  const visits = `SELECT ${["visit_id", ...ofVisit]} FROM visits FINAL WHERE ${visitsPassingTheirPart(scope, selection)}`;
  return {
    from: `events INNER JOIN (${visits}) AS visit USING visit_id`,
    where: eventsPassingTheirPart(scope, selection),
  };
}

/** Visits that overlap the range and pass the filters. Each counts whole, even if only one of its events passes. */
export function visitRows(scope: Scope, selection: Selection): RowSet {
  const conditions = [visitsPassingTheirPart(scope, selection)];
  if (hasKind(allLeaves(selection.filters), "event")) {
    conditions.push(`visit_id IN (SELECT visit_id FROM events WHERE ${eventsPassingTheirPart(scope, selection)})`);
  }
  return { from: "visits FINAL", where: allOf(conditions) };
}
