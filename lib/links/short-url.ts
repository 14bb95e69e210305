import { settings } from "@/lib/platform/config/settings";
import { memoize } from "@/lib/platform/process/memoize";
import { ROOT_KEY } from "./link-key";

export const LINK_PATH = "/l";

const hostnameOf = memoize((url) => new URL(url).hostname);

export function appHostname(): string {
  return hostnameOf(settings().BASE_URL);
}

/** Link domains are taken to be served as the app is: behind the same proxy, or on the same port. */
export function shortUrlOf({ domain, key }: { domain: string; key: string }): string {
  const path = `/${key.split("/").map(encodeURIComponent).join("/")}`;
  if (!domain) return settings().BASE_URL + LINK_PATH + path;
  const { protocol, port } = new URL(settings().BASE_URL);
  return `${protocol}//${domain}${port && `:${port}`}${key === ROOT_KEY ? "/" : path}`;
}

/** Marks a click as a scan. */
export function qrContentOf(shortUrl: string): string {
  return `${shortUrl}?qr=1`;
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
