import { allLeaves } from "../query/filters";
import type { Selection } from "../query/query";
import { type DimensionKind, kindOf } from "../query/vocabulary";
import { passes } from "./conditions";
import { allOf, eventsInRange, type Scope, visitsInRange } from "./scope";
import { columnOf } from "./stored-value";

export interface RowSet {
  from: string;
  where: string;
}

function filtersOn({ filters }: Selection, kind: DimensionKind): boolean {
  return allLeaves(filters).some(([, dimension]) => kindOf(dimension) === kind);
}

/** The conditions on an event itself, whatever its visit is like. */
export function passingEvents(scope: Scope, selection: Selection): string {
  return allOf([eventsInRange(scope, selection.range), passes(scope, selection, "event")]);
}

function passingVisits(scope: Scope, selection: Selection): string {
  return allOf([visitsInRange(scope, selection.range), passes(scope, selection, "visit")]);
}

/** Events in the range that pass the filters, engagement included. */
export function eventRows(scope: Scope, selection: Selection): RowSet {
  const where = passingEvents(scope, selection);
  const ofVisit = selection.dimensions.filter((name) => kindOf(name) === "visit").map(columnOf);
  if (ofVisit.length === 0 && !filtersOn(selection, "visit")) return { from: "events", where };
  const visits = `SELECT ${["visit_id", ...ofVisit]} FROM visits FINAL WHERE ${passingVisits(scope, selection)}`;
  if (ofVisit.length === 0) return { from: "events", where: `${where} AND visit_id IN (${visits})` };
  return { from: `events INNER JOIN (${visits}) AS visit USING visit_id`, where };
}

/** Visits that overlap the range and pass the filters. Each counts whole, even if only one of its events passes. */
export function visitRows(scope: Scope, selection: Selection): RowSet {
  const conditions = [passingVisits(scope, selection)];
  if (filtersOn(selection, "event")) {
    conditions.push(`visit_id IN (SELECT visit_id FROM events WHERE ${passingEvents(scope, selection)})`);
  }
  return { from: "visits FINAL", where: allOf(conditions) };
}
