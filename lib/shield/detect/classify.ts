import { unescape as decodeLeniently } from "node:querystring";
import type { LoggedRequest } from "../logs/logged-request";
import type { Family } from "./families";
import { type Inspected, isFailure, isStaticFile, PROBES } from "./probes";

export interface Sensitivity {
  /** The site's own domain. */
  domain: string;
  ignoredPaths: readonly string[];
  disabledFamilies: readonly string[];
}

/**
 * - A family: a recognised probe.
 * - `error`: a failed request that nothing led to.
 * - `dead_link`: a failed request for something that a page linked to, or that clients ask for unprompted.
 */
export type Offence = Family | "error" | "dead_link";

export interface Classified {
  kind: Offence | "success";
  /** Decoded, in lower case, without the query. */
  path: string;
}

const LONGEST_INSPECTED = 2000;
const UNPROMPTED =
  /^\/(\.well-known\/|(robots|ads|app-ads|humans|llms|security)\.txt$|sitemap[\w.-]*$|(site\.web)?manifest(\.json)?$|browserconfig\.xml$)/;
const PAGE_OR_SCRIPT = ["document", "empty"];

function decoded(text: string): string {
  return (text.includes("%") ? decodeLeniently(text) : text).toLowerCase();
}

function inspect({ target, method, status, userAgent = "" }: LoggedRequest): Inspected {
  const [, path = "", query = ""] = /^([^?]*)\??(.*)$/s.exec(target.slice(0, LONGEST_INSPECTED)) ?? [];
  return {
    path: decoded(path).replace(/\/{2,}/g, "/"),
    query: decoded(query.replaceAll("+", " ")),
    method,
    status,
    userAgent,
  };
}

function isFromElsewhere(referer: string | undefined, domain: string): boolean {
  const host = referer && /^https?:\/\/([^/:?#]+)/i.exec(referer)?.[1]?.toLowerCase();
  return Boolean(host) && !`.${host}`.endsWith(`.${domain}`);
}

/** Anyone can make a visitor's browser ask for /.env, with an image tag on any page. The browser says so, and is believed. */
function wasInduced({ fetchSite, fetchDest, referer }: LoggedRequest, domain: string): boolean {
  if (fetchSite === "cross-site" || (fetchDest && !PAGE_OR_SCRIPT.includes(fetchDest))) return true;
  return !fetchSite && isFromElsewhere(referer, domain);
}

/** What one request says about its sender, if anything. */
export function classify(
  request: LoggedRequest,
  { domain, ignoredPaths, disabledFamilies }: Sensitivity,
): Classified | null {
  const inspected = inspect(request);
  const { path, status } = inspected;
  if (request.isExcused || ignoredPaths.some((prefix) => path.startsWith(prefix))) return null;

  const family = PROBES.find(([name, matches]) => matches(inspected) && !disabledFamilies.includes(name))?.[0];
  if (!family && status >= 200 && (status < 300 || status === 304)) return { kind: "success", path };
  if (!family && (!isFailure(status) || status === 401 || !request.method || isStaticFile(path))) return null;
  if (wasInduced(request, domain)) return null;
  return { kind: family ?? (request.referer || UNPROMPTED.test(path) ? "dead_link" : "error"), path };
}
