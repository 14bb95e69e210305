import { attempt } from "../guard";

const LIFETIME_SECONDS = 90 * 86_400;

export function isUnder(hostname: string, domain: string): boolean {
  return `.${hostname}`.endsWith(`.${domain}`);
}

export function readCookie(name: string): string | undefined {
  return attempt(() => new RegExp(`(?:^|; )${name}=([^;]+)`).exec(document.cookie)?.[1]);
}

/** Shared with the site's subdomains. Without a value, the cookie is removed. */
export function writeCookie(site: string, name: string, value?: string): void {
  const domain = isUnder(location.hostname, site) ? `; domain=${site}` : "";
  const secure = location.protocol === "https:" ? "; secure" : "";
  attempt(() => {
    // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API is asynchronous, and missing on plain HTTP.
    document.cookie = `${name}=${value ?? ""}; path=/; samesite=lax; max-age=${value ? LIFETIME_SECONDS : 0}${domain}${secure}`;
  });
}
