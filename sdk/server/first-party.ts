import { type ConnectionOptions, connect } from "./connection";
import { cookieOf, publicUrlOf, type Visit, visitorHeaders } from "./visit";

export const PROXY_PATH = "/gh";

export interface ProxyOptions extends ConnectionOptions {
  /** Scripts are then at `<path>/js/script.js`, and events go to `<path>/api/event`. */
  path?: string;
}

const PROXIED = /^\/(js\/(identity\/[\w.:/-]+|[\w.-]+)\.js|api\/events?)$/;
const PASSED_BACK = ["content-type", "cache-control", "x-plausible-dropped"];
const CLICK_LIFETIME_SECONDS = 90 * 86_400;

/** Serves the tracker and takes its events on the site's own origin. For any other request it returns nothing. Cookies are not passed on. */
export function createProxy(
  options: ProxyOptions = {},
): (visit: Visit, body: () => Promise<string>) => Promise<Response> | undefined {
  const { path: prefix = PROXY_PATH, timeoutMs = 5000 } = options;

  async function forward(visit: Visit, path: string, body: () => Promise<string>): Promise<Response> {
    const isEvent = path.startsWith("/api/");
    try {
      const answer = await fetch(new URL(path, connect(options).setting("url")), {
        ...(isEvent && { method: "POST", body: await body() }),
        headers: visitorHeaders(visit),
        signal: AbortSignal.timeout(timeoutMs),
      });
      return new Response(await answer.text(), {
        status: answer.status,
        headers: [...answer.headers].filter(([name]) => PASSED_BACK.includes(name)),
      });
    } catch {
      return new Response("", { status: 503, headers: { "cache-control": "no-store" } });
    }
  }

  return (visit, body) => {
    const { pathname } = new URL(visit.url);
    const path = pathname.slice(prefix.length);
    return pathname.startsWith(prefix) && PROXIED.test(path) ? forward(visit, path, body) : undefined;
  };
}

export interface ClickCookieOptions {
  domain?: string;
  /** Sets nothing until the tracker has recorded the visitor's consent. */
  needsConsent?: boolean;
}

/** A Set-Cookie value for the click id in a landing URL. Safari keeps a server's cookie far longer than a script's. */
export function clickCookie(visit: Visit, { domain, needsConsent }: ClickCookieOptions = {}): string | undefined {
  const url = publicUrlOf(visit);
  const clickId = /^[\w-]{1,100}$/.exec(url.searchParams.get("gh_id") ?? "")?.[0];
  const consent = cookieOf(visit, "gh_consent");
  if (!clickId || consent === "no" || (needsConsent && !consent)) return undefined;
  const scope = domain && `.${url.hostname}`.endsWith(`.${domain}`) ? `; Domain=${domain}` : "";
  return `gh_id=${clickId}; Path=/; SameSite=Lax; Max-Age=${CLICK_LIFETIME_SECONDS}${scope}${url.protocol === "https:" ? "; Secure" : ""}`;
}
