import { ROUTES } from "@/lib/catalogue/catalogue";
import { AppError } from "@/lib/platform/errors";
import type { Route } from "@/lib/platform/http/route";

interface Matched {
  route: Route;
  params: Record<string, string>;
}

function placeholderCount({ path }: Route): number {
  return path.split("{").length;
}

function patternOf({ path, lastValueHasSlashes }: Route): RegExp {
  const source = lastValueHasSlashes ? path.replace(/\{(\w+)\}$/, "(?<$1>.+?)") : path;
  return new RegExp(`^${source.replace(/\{(\w+)\}/g, "(?<$1>[^/]+)")}/?$`);
}

/** The most literal first, so that `/sites/goals` is not taken for a site's name. */
const PATTERNS = ROUTES.toSorted((a, b) => placeholderCount(a) - placeholderCount(b)).map((route) => ({
  route,
  pattern: patternOf(route),
}));

function decodeParams(encoded: Record<string, string> = {}): Record<string, string> {
  try {
    return Object.fromEntries(Object.entries(encoded).map(([name, value]) => [name, decodeURIComponent(value)]));
  } catch {
    throw new AppError("invalid", "The path holds a malformed percent-escape.");
  }
}

export function matchRoute(method: string, path: string): Matched {
  const onPath = PATTERNS.filter(({ pattern }) => pattern.test(path));
  const found = onPath.find(({ route }) => route.method === method);
  if (found) return { route: found.route, params: decodeParams(found.pattern.exec(path)?.groups) };
  if (onPath.length === 0) throw new AppError("not_found", "There is no such route.");
  const allowed = new Set(onPath.map(({ route }) => route.method));
  throw new AppError("method_not_allowed", `This route takes ${[...allowed].join(", ")}.`);
}
