export type Operator = "is" | "is_not" | "contains" | "contains_not" | "matches" | "matches_not";

/** Filters keep the shape that they have in the API. */
export type Leaf = [Operator, dimension: string, clauses: (string | number)[], { case_sensitive?: boolean }?];
export type Behaviour = ["has_done" | "has_not_done", Filter];
export type Filter = Leaf | Behaviour | ["not", Filter] | ["and" | "or", Filter[]];

export function isLeaf(filter: Filter): filter is Leaf {
  return filter.length > 2;
}

export function isBehaviour(filter: Filter): filter is Behaviour {
  return filter[0] === "has_done" || filter[0] === "has_not_done";
}

export function childrenOf(filter: Filter): Filter[] {
  if (isLeaf(filter)) return [];
  return filter[0] === "and" || filter[0] === "or" ? filter[1] : [filter[1] as Filter];
}

/** Every leaf, at any depth. */
export function allLeaves(filters: Filter[]): Leaf[] {
  return filters.flatMap((filter) => (isLeaf(filter) ? [filter] : allLeaves(childrenOf(filter))));
}

/** The leaves that are not inside `has_done` or `has_not_done`. */
export function plainLeaves(filters: Filter[]): Leaf[] {
  return filters.flatMap((filter) => {
    if (isBehaviour(filter)) return [];
    return isLeaf(filter) ? [filter] : plainLeaves(childrenOf(filter));
  });
}

/** The outermost `has_done` and `has_not_done` filters. */
export function behaviours(filters: Filter[]): Behaviour[] {
  return filters.flatMap((filter) => (isBehaviour(filter) ? [filter] : behaviours(childrenOf(filter))));
}

export function topLevelLeaves(filters: Filter[], dimension: string): Leaf[] {
  return filters.filter(isLeaf).filter((leaf) => leaf[1] === dimension);
}

export function mentions(leaves: Leaf[], dimension: string): boolean {
  return leaves.some((leaf) => leaf[1] === dimension);
}

export function onDimension(leaf: Leaf, dimension: string): Leaf {
  return leaf.with(1, dimension) as Leaf;
}

/** Moves the plain leaves of some dimensions to others. */
export function renameDimensions(filters: Filter[], names: ReadonlyMap<string, string>): Filter[] {
  return filters.map((filter): Filter => {
    if (isLeaf(filter)) return onDimension(filter, names.get(filter[1]) ?? filter[1]);
    if (isBehaviour(filter)) return filter;
    const children = renameDimensions(childrenOf(filter), names);
    return filter[0] === "not" ? ["not", children[0] as Filter] : [filter[0], children];
  });
}
