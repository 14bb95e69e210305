import type { Visit } from "./visit";

export interface PageviewOptions {
  /** Paths that are not counted, with all that is under them. */
  exclude?: (string | RegExp)[];
}

/** Whether a request is a browser loading a page, as against a file, an API call or a prefetch. */
export function isPageview({ method, url, headers }: Visit, { exclude = [] }: PageviewOptions): boolean {
  const destination = headers.get("sec-fetch-dest");
  const wantsPage = destination ? destination === "document" : headers.get("accept")?.includes("text/html");
  if (method !== "GET" || !wantsPage || headers.get("sec-purpose") || headers.get("purpose")) return false;
  const { pathname } = new URL(url);
  return !exclude.some((path) =>
    typeof path === "string" ? `${pathname}/`.startsWith(path.replace(/\/?$/, "/")) : path.test(pathname),
  );
}
