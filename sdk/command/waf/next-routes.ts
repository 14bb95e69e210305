import { existsSync, readdirSync } from "node:fs";
import path from "node:path";
import { PROXY_PATH } from "../../server/first-party";
import type { NextProject } from "../next-project";

interface Mapping {
  source: string;
  basePath?: false;
}

interface NextConfig {
  basePath: string;
  pageExtensions: string[];
  i18n?: { locales: string[] } | null;
  redirects?(): Promise<Mapping[]> | Mapping[];
  rewrites?(): Promise<Mapping[] | Record<string, Mapping[]>>;
}

export interface WafSettings {
  extraPaths?: string[];
  /** The values of a leading `[locale]` or `[lang]` segment. */
  locales?: string[];
}

const METADATA_FILE = /^(favicon|icon\d*|apple-icon\d*|opengraph-image\d*|twitter-image\d*|sitemap|robots|manifest)\./;

function filesIn(folder: string): string[][] {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => !entry.isDirectory())
    .map((entry) => path.relative(folder, path.join(entry.parentPath, entry.name)).split(path.sep));
}

function appRoutes(folder: string, isPageFile: (name: string, stem: string) => boolean): string[] {
  return filesIn(folder).flatMap((segments) => {
    const file = segments.pop() ?? "";
    // Private folders have no routes, and an intercepting route shows one that exists elsewhere.
    if (segments.some((segment) => /^(_|\(\.+\))/.test(segment))) return [];
    const url = segments
      .filter((segment) => !/^(\(.*\)|@.*)$/.test(segment))
      .map((segment) => segment.replace(/^%5F/i, "_"));
    if (isPageFile(file, "page") || isPageFile(file, "route")) return `/${url.join("/")}`;
    const metadata = METADATA_FILE.exec(file)?.[1];
    return metadata ? `/${[...url, metadata].join("/")}*` : [];
  });
}

function pagesRoutes(folder: string, extensions: string[]): string[] {
  return filesIn(folder).flatMap((segments) => {
    const route = `/${segments.join("/")}`;
    const extension = extensions.find((candidate) => route.endsWith(`.${candidate}`));
    if (!extension || /^\/(_app|_document|_error)\./.test(route)) return [];
    return route.slice(0, -extension.length - 1).replace(/\/index$/, "") || "/";
  });
}

function publicPaths(folder: string): string[] {
  const entries = existsSync(folder) ? readdirSync(folder, { withFileTypes: true }) : [];
  return entries.map(
    (entry) => `/${encodeURI(entry.name).replace(/[?#*:()]/g, "*")}${entry.isDirectory() ? "/*" : ""}`,
  );
}

/** Whatever follows the first variable part can be anything. */
function withWildcard(route: string): string {
  return route.replace(/[[:({*].*$/, "*");
}

/** Every path that the app can answer, as exact paths and prefixes that end in a star. */
export async function readRoutes(
  { root, source, require }: NextProject,
  { extraPaths = [], locales = [] }: WafSettings,
): Promise<string[]> {
  // Next.js's own loader, since the file may be TypeScript, a function, or wrapped by plugins.
  const config: NextConfig = await require("next/dist/server/config").default("phase-production-build", root, {
    silent: true,
  });
  const { basePath, pageExtensions } = config;
  const mappings = [await config.redirects?.(), Object.values((await config.rewrites?.()) ?? [])]
    .flat(2)
    .filter((mapping) => mapping !== undefined);

  const pages = [
    ...appRoutes(path.join(root, source, "app"), (name, stem) =>
      pageExtensions.some((extension) => name === `${stem}.${extension}`),
    ),
    ...pagesRoutes(path.join(root, source, "pages"), pageExtensions),
    ...mappings.filter((mapping) => mapping.basePath !== false).map((mapping) => mapping.source),
  ].flatMap((route) =>
    locales.length > 0 && /^\/\[(locale|lang)\]/.test(route)
      ? ["", ...locales.map((locale) => `/${locale}`)].map((start) => route.replace(/^\/[^/]+/, start) || "/")
      : route,
  );
  const localeRoots = (config.i18n?.locales ?? []).flatMap((locale) => pages.map((route) => `/${locale}${route}`));

  const underBase = [
    ...pages,
    ...localeRoots,
    ...publicPaths(path.join(root, "public")),
    "/_next/*",
    `${PROXY_PATH}/*`,
  ].map((route) => basePath + route);
  const atRoot = [
    ...mappings.filter((mapping) => mapping.basePath === false).map((mapping) => mapping.source),
    ...extraPaths,
  ];
  return [...new Set([...underBase, ...atRoot].map((route) => withWildcard(route).replace(/(.)\/$/, "$1")))].sort();
}
