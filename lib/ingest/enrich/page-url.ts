import { isUtf8 } from "node:buffer";
import { readableHost } from "@/lib/platform/text/readable-host";
import { storableText } from "@/lib/platform/text/user-text";

/** A URL's parts as they were written, except that scheme and host are in lower case and `www.` is gone. */
export interface UrlParts {
  scheme: string;
  host: string;
  path: string;
  query: string;
  fragment: string;
}

const URL_PARTS = /^(?:([a-z][a-z\d+.-]*):)?(?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#(.*))?/is;
const HOST = /^\[([^\]]*)|^[^:]*/;

/** Unlike `new URL`, this takes any text, `/blog` included, and rewrites nothing. */
export function splitUrl(url: string): UrlParts {
  const [, scheme = "", authority = "", path = "", query = "", fragment = ""] = URL_PARTS.exec(url) ?? [];
  const [name = "", bracketed] = HOST.exec(authority.slice(authority.lastIndexOf("@") + 1)) ?? [];
  const host = (bracketed ?? name).toLowerCase().replace(/^www\./, "");
  return { scheme: scheme.toLowerCase(), host, path, query, fragment };
}

/** Decodes once. Escapes that are not UTF-8 stay as they are, so that two such pages do not become one. */
export function percentDecode(text: string): string {
  if (!text.includes("%")) return text;
  const decoded = text.replace(/(%[\da-f]{2})+/gi, (run) => {
    const bytes = Buffer.from(run.replaceAll("%", ""), "hex");
    return isUtf8(bytes) ? bytes.toString() : run;
  });
  // Some systems write an accent as a character of its own.
  return storableText(decoded).normalize();
}

/** A link as an address bar shows it: letters of any script are decoded, and punctuation stays escaped. */
export function readableLink(url: string): string {
  return url.replace(/\/\/[^/?#]*/, readableHost).replace(/(%[89a-f][\da-f])+/gi, percentDecode);
}

const FIRST_PARAMETER = /(^|[#&;/])[\w.-]+=/;
const NO_PART_OF_A_PAGE = /(^|[#&;/])([\w.-]*(token|secret|password)|code|state|utm_\w+|\w*clid)=/i;

/**
 * In hash mode, parameters in the fragment are the page's query. They follow a `?`, or stand alone as sign-in providers
 * write them. Others, as in `#tab=2`, tell pages apart and stay.
 */
export function withHashRouting(url: UrlParts): UrlParts {
  const { fragment } = url;
  const [route = ""] = fragment.split("?", 1);
  const end = NO_PART_OF_A_PAGE.test(route) ? route.search(FIRST_PARAMETER) : route.length;
  if (end === fragment.length) return url;
  const parameters = fragment.slice(end).replace(/^[?#&;/]/, "");
  return { ...url, fragment: fragment.slice(0, end), query: `${url.query}&${parameters}` };
}

/** The page as reports show it. */
export function pagePathOf({ path, fragment }: UrlParts, hashMode: boolean): string {
  const page = percentDecode(path).trimEnd() || "/";
  return hashMode && fragment ? `${page}#${percentDecode(fragment).trimEnd()}` : page;
}
