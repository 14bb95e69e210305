import { z } from "zod";
import type { StatsSite } from "../stats-site";
import { allLeaves, type Filter, type Leaf } from "./filters";
import { quote, refuse } from "./refuse";
import { isTimeDimension, kindOf } from "./vocabulary";

export const FILTER_LIMITS = { depth: 12, leaves: 200, clauses: 2000, patterns: 100, bytes: 64_000 };

const modifierSchema = z.strictObject({ case_sensitive: z.boolean().optional() });

type Segments = StatsSite["segments"];

function malformed(filter: unknown, problem: string): never {
  return refuse("filters", `Invalid filter ${quote(filter)}: ${problem}.`);
}

function parseLeaf(filter: unknown[]): Leaf {
  const [operator, dimension, clauses, modifier] = filter;
  if (typeof dimension !== "string" || !kindOf(dimension) || isTimeDimension(dimension)) {
    malformed(filter, `${quote(dimension)} is not a dimension that can be filtered`);
  }
  if (!Array.isArray(clauses) || filter.length > 4) malformed(filter, "write [operator, dimension, [values]]");
  const takesNumbers = dimension === "visit:city";
  if (!clauses.every((clause) => typeof clause === "string" || (takesNumbers && Number.isSafeInteger(clause)))) {
    malformed(filter, "values must be strings");
  }
  if (filter.length === 4) {
    if (String(operator).startsWith("matches")) malformed(filter, "a pattern takes no modifier; start it with (?i)");
    if (!modifierSchema.safeParse(modifier).success) malformed(filter, 'the only modifier is {"case_sensitive":false}');
  }
  return filter as Leaf;
}

function expandSegments(filter: unknown[], segments: Segments, depth: number): Filter {
  const [operator, , ids] = filter;
  if (operator !== "is" || filter.length !== 3 || !Array.isArray(ids) || ids.length === 0 || ids.length > 10) {
    malformed(filter, 'write ["is", "segment", [ids]] with 1 to 10 ids');
  }
  const expanded = ids.map((id): Filter => {
    const segment = segments.find((candidate) => candidate.id === id);
    if (!segment) refuse("filters", `This site has no segment with the id ${quote(id)}.`);
    return parseFilter(["and", segment.filters], [], depth);
  });
  return expanded.length === 1 && expanded[0] ? expanded[0] : ["or", expanded];
}

function parseFilter(filter: unknown, segments: Segments, depth: number): Filter {
  if (depth > FILTER_LIMITS.depth) refuse("filters", `Filters may be nested at most ${FILTER_LIMITS.depth} deep.`);
  if (!Array.isArray(filter)) malformed(filter, "a filter is a list");
  const [operator, operand] = filter;
  switch (operator) {
    case "and":
    case "or":
      if (filter.length !== 2 || !Array.isArray(operand) || operand.length === 0) {
        malformed(filter, `${operator} takes a list of one or more filters`);
      }
      if (operand.length > FILTER_LIMITS.leaves) refuseSize();
      return [operator, operand.map((child) => parseFilter(child, segments, depth + 1))];
    case "not":
    case "has_done":
    case "has_not_done":
      if (filter.length !== 2) malformed(filter, `${operator} takes one filter`);
      return [operator, parseFilter(operand, segments, depth + 1)];
    case "is":
    case "is_not":
    case "contains":
    case "contains_not":
    case "matches":
    case "matches_not":
      return operand === "segment" ? expandSegments(filter, segments, depth) : parseLeaf(filter);
    default:
      return malformed(filter, `${quote(operator)} is not an operator`);
  }
}

function refuseSize(): never {
  const { leaves, clauses, bytes } = FILTER_LIMITS;
  return refuse("filters", `Filters are limited to ${leaves} conditions, ${clauses} values and ${bytes} bytes.`);
}

/**
 * Checks the shape of filters and replaces segments by what they hold. A segment that stands alone at the top level
 * gives its filters to that level, so that a goal or a page in it counts as one given directly.
 */
export function parseFilters(given: unknown[], segments: Segments): Filter[] {
  const isTooLong = (value: unknown): boolean => Buffer.byteLength(JSON.stringify(value)) > FILTER_LIMITS.bytes;
  if (given.length > FILTER_LIMITS.leaves || isTooLong(given)) refuseSize();
  const filters = given.flatMap((raw) => {
    const filter = parseFilter(raw, segments, 0);
    return (raw as unknown[])[1] === "segment" && filter[0] === "and" ? filter[1] : [filter];
  });
  const leaves = allLeaves(filters);
  if (leaves.length > FILTER_LIMITS.leaves) refuseSize();
  if (leaves.flatMap((leaf) => leaf[2]).length > FILTER_LIMITS.clauses || isTooLong(filters)) refuseSize();
  return filters;
}
