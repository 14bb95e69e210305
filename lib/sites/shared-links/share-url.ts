import { settings } from "@/lib/platform/config/settings";

/** Without a link's slug, the address of the public dashboard. */
export function shareUrl(domain: string, slug?: string): string {
  return `${settings().BASE_URL}/share/${encodeURIComponent(domain)}${slug ? `?auth=${slug}` : ""}`;
}
