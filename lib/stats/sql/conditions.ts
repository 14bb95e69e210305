import { childrenOf, type Filter, isBehaviour, isLeaf, type Leaf } from "../query/filters";
import { goalsPickedBy } from "../query/goals";
import type { Selection } from "../query/query";
import { GOAL, kindOf, NO_VALUE, namesEmptyValue, PAGE, propKeyOf } from "../query/vocabulary";
import type { StatsGoal } from "../stats-site";
import type { Range } from "../time/date-range";
import { allOf, anyOf, eventsInRange, type Scope, visitsInRange } from "./scope";
import { mergesSlashes, storedValue, withoutTrailingSlash } from "./stored-value";

/** The most that ClickHouse looks for at once. */
const NEEDLES_PER_SEARCH = 255;

function pageCondition(scope: Scope, pagePath: string): string {
  const pattern = scope.bind(pagePath.replace(/[\\%_]/g, "\\$&").replace(/\*+/g, "%"));
  if (!mergesSlashes(scope, PAGE)) return `pathname LIKE ${pattern}`;
  const page = storedValue(scope, PAGE);
  return anyOf(["pathname", page, `concat(${page}, '/')`].map((spelling) => `${spelling} LIKE ${pattern}`));
}

export function goalCondition(scope: Scope, goal: StatsGoal): string {
  const { bind } = scope;
  const sites = goal.siteIds ? [`site_id IN ${bind(goal.siteIds, "Array(UUID)")}`] : [];
  const props = Object.entries(goal.custom_props).map(([key, value]) => `props[${bind(key)}] = ${bind(value)}`);
  if (goal.page_path === null) return allOf([`name = ${bind(goal.event_name)}`, ...props, ...sites]);
  const happening =
    goal.scroll_threshold === null
      ? "name = 'pageview'"
      : `name = 'engagement' AND ifNull(scroll_depth BETWEEN ${bind(goal.scroll_threshold, "UInt8")} AND 100, false)`;
  return allOf([happening, pageCondition(scope, goal.page_path), ...props, ...sites]);
}

/** Whether a value fits any of a leaf's clauses, before any negation. */
function fits({ bind }: Scope, [operator, , , modifier]: Leaf, value: string, clauses: string[]): string {
  if (clauses.length === 0) return "false";
  const ignoresCase = modifier?.case_sensitive === false;
  const text = ignoresCase ? `lowerUTF8(${value})` : value;
  const wanted = ignoresCase ? clauses.map((clause) => clause.toLowerCase()) : clauses;
  if (operator.startsWith("is")) return `${text} IN ${bind(wanted, "Array(String)")}`;
  if (operator.startsWith("matches")) return anyOf(wanted.map((clause) => `match(${text}, ${bind(clause)})`));
  // multiSearchAny does not find the empty text in an empty value.
  if (wanted.includes("")) return "true";
  const searches: string[] = [];
  for (let index = 0; index < wanted.length; index += NEEDLES_PER_SEARCH) {
    searches.push(`multiSearchAny(${text}, ${bind(wanted.slice(index, index + NEEDLES_PER_SEARCH), "Array(String)")})`);
  }
  return anyOf(searches);
}

function propCondition(scope: Scope, leaf: Leaf, key: string): string {
  const [operator, , clauses] = leaf;
  const isPresent = `mapContains(props, ${scope.bind(key)})`;
  const matches = fits(scope, leaf, `props[${scope.bind(key)}]`, clauses.map(String));
  const holds = operator.endsWith("_not") ? `NOT (${matches})` : matches;
  const absencePasses = operator.startsWith("is") && clauses.includes(NO_VALUE) === (operator === "is");
  return absencePasses ? `(NOT ${isPresent} OR ${holds})` : `(${isPresent} AND ${holds})`;
}

export function leafCondition(scope: Scope, leaf: Leaf): string {
  const [operator, dimension] = leaf;
  if (dimension === GOAL) return anyOf(goalsPickedBy(leaf, scope.site.goals).map((goal) => goalCondition(scope, goal)));
  const key = propKeyOf(dimension);
  if (key) return propCondition(scope, leaf, key);

  const given = leaf[2].map(String);
  const clauses =
    operator.startsWith("is") && mergesSlashes(scope, dimension) ? given.map(withoutTrailingSlash) : given;
  const isCity = dimension === "visit:city";
  if (operator.startsWith("is") && namesEmptyValue(leaf)) clauses.push(isCity ? "0" : "");
  const matches = fits(scope, leaf, isCity ? "toString(city)" : storedValue(scope, dimension), clauses);
  return operator.endsWith("_not") ? `NOT (${matches})` : `(${matches})`;
}

type LeafTest = (leaf: Leaf) => string;

function condition(scope: Scope, range: Range, filter: Filter, test: LeafTest): string {
  if (isLeaf(filter)) return test(filter);
  const children = childrenOf(filter).map((child) => condition(scope, range, child, test));
  if (isBehaviour(filter)) {
    const done = allOf([eventsInRange(scope, range), ...children]);
    return `visit_id ${filter[0] === "has_done" ? "IN" : "NOT IN"} (SELECT visit_id FROM events WHERE ${done})`;
  }
  if (filter[0] === "not") return `NOT ${allOf(children)}`;
  return filter[0] === "and" ? allOf(children) : anyOf(children);
}

type Filtering = Pick<Selection, "range" | "filters">;

/** For a row that has every column that the filters name. */
export function holdsDirectly(scope: Scope, { range, filters }: Filtering): string {
  return allOf(filters.map((filter) => condition(scope, range, filter, (leaf) => leafCondition(scope, leaf))));
}

/** For an event. What it does not carry itself is looked up in its visit. */
export function holdsForEvent(scope: Scope, { range, filters }: Filtering): string {
  function test(leaf: Leaf): string {
    const holds = leafCondition(scope, leaf);
    if (kindOf(leaf[1]) !== "visit") return holds;
    return `visit_id IN (SELECT visit_id FROM visits FINAL WHERE ${visitsInRange(scope, range)} AND ${holds})`;
  }
  return allOf(filters.map((filter) => condition(scope, range, filter, test)));
}
