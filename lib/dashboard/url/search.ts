import { conditionsOf, type DashboardFilter, isGroup, labelKeyOf, OPERATORS, type Operator, titleOf } from "../filters";

/** All that a dashboard's address holds. */
export interface Search {
  filters: DashboardFilter[];
  labels: Map<string, string>;
  /** Every parameter but `f` and `l`, so that those of a shared link are carried along. */
  params: Map<string, string>;
}

/** `problems` says what had to be left out. */
export type ParsedSearch = Search & { problems: string[] };

const MAX_DEPTH = 12;

function encode(text: string): string {
  return encodeURIComponent(text.toWellFormed()).replaceAll("%3A", ":").replaceAll("%2F", "/");
}

/** A stray % stays a %. */
export function decode(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}

/** Still encoded, because a comma and %2C mean different things. */
export function splitSearch(search: string): [key: string, value: string][] {
  const parts = search.replace(/^\?/, "").split("&").filter(Boolean);
  return parts.map((part) => {
    const [key = "", ...rest] = part.split("=");
    return [decode(key), rest.join("=")];
  });
}

/** A group is its operator and size, followed by its members. */
function writeFilter(filter: DashboardFilter): string[] {
  if (isGroup(filter)) return [`${filter.operator}/${filter.filters.length}`, ...filter.filters.flatMap(writeFilter)];
  const operator = filter.operator + (filter.ignoreCase ? "/i" : "");
  return [[operator, filter.dimension, ...filter.values].map(encode).join(",")];
}

export function writeSearch({ filters, labels, params }: Search): string {
  const used = new Set(
    conditionsOf(filters).flatMap(({ dimension, values }) => values.map((value) => labelKeyOf(dimension, value))),
  );
  const parts = [
    ...filters.flatMap(writeFilter).map((filter) => `f=${filter}`),
    ...[...labels].filter(([key]) => used.has(key)).map((label) => `l=${label.map(encode).join(",")}`),
    ...[...params].map(([key, value]) => `${encode(key)}=${encode(value).replaceAll("%2C", ",")}`),
  ];
  return parts.length > 0 ? `?${parts.join("&")}` : "";
}

/** Takes one filter, with its members, off the front. A group with an unreadable member is left out whole. */
function takeFilter(queue: string[][], problems: string[], depth: number): DashboardFilter | undefined {
  const leaveOut = (problem: string): undefined => void problems.push(problem);
  const [head = "", dimension = "", ...values] = queue.shift() ?? [];
  const [, kind, size] = /^(and|or|not)\/(\d+)$/.exec(head) ?? [];
  if (kind === "and" || kind === "or" || kind === "not") {
    if (depth >= MAX_DEPTH) return leaveOut(`Filters may be nested at most ${MAX_DEPTH} deep.`);
    const filters: (DashboardFilter | undefined)[] = [];
    while (filters.length < Number(size) && queue.length > 0) filters.push(takeFilter(queue, problems, depth + 1));
    if (filters.length < Math.max(1, Number(size))) return leaveOut(`The group “${head}” lacks some of its filters.`);
    return filters.every((filter) => filter !== undefined) ? { operator: kind, filters } : undefined;
  }
  if (values.length === 0) return depth === 0 ? undefined : leaveOut("A filter in a group has no value.");
  const operator = head.replace(/\/i$/, "").replace("does_not_contain", "contains_not");
  if (!Object.hasOwn(OPERATORS, operator)) return leaveOut(`“${head}” is not a filter operator.`);
  if (!titleOf(dimension)) return leaveOut(`“${dimension}” cannot be filtered.`);
  return { operator: operator as Operator, dimension, values, ...(head.endsWith("/i") && { ignoreCase: true }) };
}

export function parseSearch(search: string): ParsedSearch {
  const parsed: ParsedSearch = { filters: [], labels: new Map(), params: new Map(), problems: [] };
  const queue: string[][] = [];
  for (const [key, value] of splitSearch(search)) {
    const items = value.split(",").map(decode);
    if (key === "f") queue.push(items);
    else if (key === "l") parsed.labels.set(items[0] ?? "", items.slice(1).join(","));
    else parsed.params.set(key, decode(value));
  }
  while (queue.length > 0) {
    const filter = takeFilter(queue, parsed.problems, 0);
    if (filter) parsed.filters.push(filter);
  }
  return parsed;
}
