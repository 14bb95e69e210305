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

/** Decodes once, and leaves a stray percent sign as it is. */
function percentDecode(text: string): string {
  if (!text.includes("%")) return text;
  return storableText(
    text.replace(/(%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll("%", ""), "hex").toString()),
  );
}

/** The page as reports show it. */
export function pagePathOf({ path, fragment }: UrlParts, hashMode: boolean): string {
  const page = percentDecode(path).trimEnd() || "/";
  return hashMode && fragment ? `${page}#${percentDecode(fragment).trimEnd()}` : page;
}
