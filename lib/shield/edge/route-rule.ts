import { z } from "zod";
import { onHosts, quoted } from "./expressions";

/** What browsers, certificate authorities, Cloudflare and Gatehouse's own tracker need, whatever the app's routes are. */
const ALWAYS_ALLOWED = [
  ..."/ /robots.txt /favicon.ico /ads.txt /api/event /api/events".split(" "),
  ..."/cdn-cgi/* /.well-known/* /cf-fonts/* /_next/* /js/* /sitemap* /apple-touch-icon*".split(" "),
];

/** As Cloudflare's rules see a path: unreserved characters decoded, all else that is not ASCII encoded in upper case. */
export function normalizePath(path: string): string {
  return path
    .toWellFormed()
    .replace(/%[\da-f]{2}/gi, (escaped) => {
      const character = String.fromCharCode(Number.parseInt(escaped.slice(1), 16));
      return /[\w.~-]/.test(character) ? character : escaped.toUpperCase();
    })
    .replace(/[^!-~]+|"/g, encodeURIComponent);
}

/** A dynamic segment, written `[id]` or `:id`, stands for everything from there on. */
function normalizeRoute(route: string): string {
  return normalizePath(route.trim().replace(/\/(\[|:|\*).*$/, "/*")).replace(/(.)\/$/, "$1");
}

export const routeSchema = z
  .string()
  .max(300)
  .overwrite(normalizeRoute)
  .regex(/^\/[^?#*\\]*\*?$/, "Each must be a path such as /about or /blog/*")
  .refine((route) => route !== "/*", "A route that matches every path would block nothing");

interface AllowedPaths {
  exact: string[];
  prefixes: string[];
}

/** `/x/*` admits /x and all under it, and never /xmlrpc.php. */
export function allowedPaths(routes: string[]): AllowedPaths {
  const all = [...new Set([...ALWAYS_ALLOWED, ...routes])].sort();
  const starts = all.filter((route) => route.endsWith("*")).map((route) => route.slice(0, -1));
  const prefixes = starts.filter((start) => !starts.some((other) => other !== start && start.startsWith(other)));
  const spellings = all.flatMap((route) => {
    if (route.endsWith("*")) return route.endsWith("/*") ? route.slice(0, -2) : [];
    return /\/$|\.\w+$/.test(route) ? route : [route, `${route}/`];
  });
  return {
    prefixes,
    exact: [...new Set(spellings)].filter((path) => !prefixes.some((prefix) => path.startsWith(prefix))),
  };
}

export function isAllowed({ exact, prefixes }: AllowedPaths, path: string): boolean {
  const normalized = normalizePath(path);
  return exact.includes(normalized) || prefixes.some((prefix) => normalized.startsWith(prefix));
}

/** Matches every request to these sites' hosts that is for none of their routes. Null when no site has a list. */
export function routeExpression(sites: { hosts: string[]; routes: string[] }[]): string | null {
  const clauses = sites
    .filter(({ routes }) => routes.length > 0)
    .map(({ hosts, routes }) => {
      const { exact, prefixes } = allowedPaths(routes);
      const tests = [
        `http.request.uri.path in {${exact.map(quoted).join(" ")}}`,
        ...prefixes.map((prefix) => `starts_with(http.request.uri.path, ${quoted(prefix)})`),
      ];
      return onHosts(hosts, `not (${tests.join(" or ")})`);
    });
  return clauses.join(" or ") || null;
}
