import { ROUTES } from "@/lib/catalogue/catalogue";
import { AppError } from "@/lib/platform/errors";
import type { Route } from "@/lib/platform/http/route";

type Routed = Pick<Route, "method" | "path" | "lastValueHasSlashes">;

interface Matched<Known> {
  route: Known;
  params: Record<string, string>;
}

function placeholderCount({ path }: Routed): number {
  return path.split("{").length;
}

function patternOf({ path, lastValueHasSlashes }: Routed): RegExp {
  const source = lastValueHasSlashes ? path.replace(/\{(\w+)\}$/, "(?<$1>.+?)") : path;
  return new RegExp(`^${source.replace(/\{(\w+)\}/g, "(?<$1>[^/]+)")}/?$`);
}

function decodeParams(encoded: Record<string, string> = {}): Record<string, string> {
  try {
    return Object.fromEntries(Object.entries(encoded).map(([name, value]) => [name, decodeURIComponent(value)]));
  } catch {
    throw new AppError("invalid", "The path holds a malformed percent-escape.");
  }
}

export function noSuchRoute(): AppError {
  return new AppError("not_found", "There is no such route.");
}

export function routeMatcher<Known extends Routed>(routes: Known[]): (method: string, path: string) => Matched<Known> {
  // The most literal first, so that `/sites/goals` is not taken for a site's name.
  const patterns = routes
    .toSorted((a, b) => placeholderCount(a) - placeholderCount(b))
    .map((route) => ({ route, pattern: patternOf(route) }));

  return (method, path) => {
    const onPath = patterns.filter(({ pattern }) => pattern.test(path));
    const found = onPath.find(({ route }) => route.method === method);
    if (found) return { route: found.route, params: decodeParams(found.pattern.exec(path)?.groups) };
    if (onPath.length === 0) throw noSuchRoute();
    const allowed = new Set(onPath.map(({ route }) => route.method));
    throw new AppError("method_not_allowed", `This route takes ${[...allowed].join(", ")}.`);
  };
}

export const matchRoute = routeMatcher(ROUTES);
