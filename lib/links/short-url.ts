import { settings } from "@/lib/platform/config/settings";
import type { LinkKeyClaim } from "@/lib/platform/prisma/client";
import { memoize } from "@/lib/platform/process/memoize";
import { keyInPath, ROOT_KEY } from "./link-key";

export const LINK_PATH = "/l";

const hostnameOf = memoize((url) => new URL(url).hostname);

export function appHostname(): string {
  return hostnameOf(settings().BASE_URL);
}

/** The host of the links that have no domain of their own. */
export function sharedHostname(): string {
  return settings().SHORT_LINK_HOST ?? appHostname();
}

export function isSharedHostname(hostname: string | undefined): boolean {
  return hostname === appHostname() || hostname === sharedHostname();
}

/** Keys that are first used under SHORT_LINK_HOST get no address on the dashboard's host. */
export function newKeyClaim(key: string, organizationId: string): LinkKeyClaim {
  return { key, organizationId, isOnAppHost: !settings().SHORT_LINK_HOST };
}

/** The link domain and the path under it, were this a short URL. The domain is empty for the shared host. */
export function splitShortUrl({ hostname, port, pathname }: URL): { domain: string; path: string } | null {
  const host = hostname.replace(/\.$/, "");
  if (!host) return null;
  const isOnApp =
    host === appHostname() && port === new URL(settings().BASE_URL).port && pathname.startsWith(`${LINK_PATH}/`);
  const path = isOnApp ? pathname.slice(LINK_PATH.length) : pathname;
  return { domain: isOnApp || host === settings().SHORT_LINK_HOST ? "" : host, path };
}

/** Where a URL would find its link, if it has a short URL's form. */
export function addressInShortUrl(url: URL): { domain: string; liveKey: string } | null {
  const parts = splitShortUrl(url);
  const liveKey = parts && keyInPath(parts.path);
  return parts && liveKey ? { domain: parts.domain, liveKey } : null;
}

/** People leave the scheme out when they type a link. */
export function addressInTypedUrl(text: string): ReturnType<typeof addressInShortUrl> {
  const url = /^https?:\/\//i.test(text) ? text : `https://${text}`;
  return URL.canParse(url) ? addressInShortUrl(new URL(url.replace(/(?<=[^/]\/[^?#]+)\/qr$/, ""))) : null;
}

/** Link domains are taken to be served as the app is: behind the same proxy, or on the same port. */
export function shortUrlOf({ domain, key }: { domain: string; key: string }): string {
  const path = `/${key.split("/").map(encodeURIComponent).join("/")}`;
  const host = domain || settings().SHORT_LINK_HOST;
  if (!host) return settings().BASE_URL + LINK_PATH + path;
  const { protocol, port } = new URL(settings().BASE_URL);
  return `${protocol}//${host}${port && `:${port}`}${key === ROOT_KEY ? "/" : path}`;
}

export function shareUrlsOf(shortUrl: string, title: string | null): Record<string, string> {
  const [url, text] = [shortUrl, title ?? ""].map(encodeURIComponent);
  return {
    twitter: `https://twitter.com/intent/tweet?url=${url}&text=${text}`,
    facebook: `https://www.facebook.com/sharer/sharer.php?u=${url}`,
    linkedin: `https://www.linkedin.com/sharing/share-offsite/?url=${url}`,
    reddit: `https://www.reddit.com/submit?url=${url}&title=${text}`,
    whatsapp: `https://wa.me/?text=${url}`,
    email: `mailto:?subject=${text}&body=${url}`,
  };
}
