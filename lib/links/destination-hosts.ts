import { domainToASCII } from "node:url";
import type { Target } from "./targets";

export interface Destinations {
  url: string;
  expiredUrl?: string | null;
  targets: Target[];
  variants: { url: string }[];
}

/** Everywhere that a link can lead: its own URL, its targets, its A/B destinations and its fallback. */
export function destinationsOf({ url, expiredUrl, targets, variants }: Destinations): string[] {
  const others = [...targets, ...variants].map((other) => other.url);
  return [...new Set([url, ...others, ...(expiredUrl ? [expiredUrl] : [])])];
}

/** One spelling for each host. After an app's own scheme, a URL keeps its host's capitals and escapes. */
export function plainHost(host: string): string {
  return (domainToASCII(host) || host.toLowerCase()).replace(/\.+$/, "");
}

/** The URL's host and each domain above it, since blocking a host blocks its subdomains. */
export function hostsCovering(url: string): string[] {
  const labels = URL.canParse(url) ? plainHost(new URL(url).hostname).split(".") : [];
  return labels.map((_, start) => labels.slice(start).join("."));
}
