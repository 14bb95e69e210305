import { unescape as decodeLeniently } from "node:querystring";
import { withoutQuery } from "../logs/fields";
import type { LoggedRequest } from "../logs/logged-request";
import type { Family } from "./families";
import { type Inspected, isFailure, isSignIn, isStaticFile, PROBES } from "./probes";

export interface Sensitivity {
  isOwnHost(host: string): boolean;
  signInPaths?: readonly string[];
  ignoredPaths: readonly string[];
  disabledFamilies: readonly string[];
}

/**
 * - A family: a recognised probe.
 * - `error`: a failed request that nothing led to.
 * - `dead_link`: a failed request for something that a page linked to, or that clients ask for unprompted.
 * - `sign_in`: a password was tried, rightly or wrongly.
 * - `rate_limited`: the site answered 429.
 */
export type Offence = Family | "error" | "dead_link" | "sign_in" | "rate_limited";

export type Judged = Omit<LoggedRequest, "format" | "time" | "hops">;

export interface Classified {
  kind: Offence | "success";
  /** Decoded, in lower case, without the query. */
  path: string;
}

const LONGEST_INSPECTED = 2000;
const UNPROMPTED =
  /^\/(\.well-known\/|(robots|ads|app-ads|humans|llms|security)\.txt$|sitemap[\w.-]*$|(site\.web)?manifest(\.json)?$|browserconfig\.xml$)/;
const PAGE_OR_SCRIPT = ["document", "empty"];
/** A client that keeps files in step learns from a 404 that one is gone, or not there yet. */
const SYNC_METHODS = ["DELETE", "PROPFIND", "PROPPATCH", "MKCOL", "MOVE", "COPY", "LOCK", "UNLOCK", "REPORT"];

function decoded(text: string): string {
  return (text.includes("%") ? decodeLeniently(text) : text).toLowerCase();
}

function inspect({ target, method, status, userAgent = "" }: Judged, { isOwnHost }: Sensitivity): Inspected {
  const inspected = target.slice(0, LONGEST_INSPECTED);
  const path = withoutQuery(inspected);
  const query = inspected.slice(path.length + 1);
  return {
    path: decoded(path).replace(/\/{2,}/g, "/"),
    query: query && decoded(query.replaceAll("+", " ")),
    method,
    status,
    userAgent,
    isOwnHost,
  };
}

/** Tests whether a host is one of these, or under one. */
export function hostsUnder(domains: string[]): (host: string) => boolean {
  return (host) => domains.some((domain) => host === domain || host.endsWith(`.${domain}`));
}

/** Anyone can make a visitor's browser ask for /.env, with an image tag on any page. The browser says so, and is believed. */
function wasInduced({ fetchSite, fetchDest, referer }: Judged, { isOwnHost }: Sensitivity): boolean {
  if (fetchSite === "cross-site" || (fetchDest && !PAGE_OR_SCRIPT.includes(fetchDest))) return true;
  const referringHost = referer && /^https?:\/\/([^/:?#]+)/i.exec(referer)?.[1]?.toLowerCase();
  return !fetchSite && Boolean(referringHost && !isOwnHost(referringHost));
}

export function isSuccess(status: number): boolean {
  return status >= 200 && (status < 300 || status === 304);
}

function kindOf(inspected: Inspected, referer: string | undefined, site: Sensitivity): Classified["kind"] | undefined {
  const { path, status, method } = inspected;
  const family = PROBES.find(([name, matches]) => matches(inspected) && !site.disabledFamilies.includes(name))?.[0];
  if (family) return family;
  if (isSignIn(inspected, site.signInPaths ?? [])) return "sign_in";
  if (isSuccess(status)) return "success";
  if (!method || isStaticFile(path)) return undefined;
  if (status === 429) return "rate_limited";
  if (!isFailure(status) || status === 401) return undefined;
  return referer || UNPROMPTED.test(path) || SYNC_METHODS.includes(method) ? "dead_link" : "error";
}

/** What one request says about its sender, if anything. */
export function classify(request: Judged, site: Sensitivity): Classified | null {
  const inspected = inspect(request, site);
  const { path } = inspected;
  if (request.isExcused || site.ignoredPaths.some((prefix) => path.startsWith(prefix))) return null;
  const kind = kindOf(inspected, request.referer, site);
  if (!kind || (kind !== "success" && wasInduced(request, site))) return null;
  return { kind, path };
}
