import { settings } from "@/lib/platform/config/settings";
import { parseAddressRanges } from "@/lib/platform/network/address";
import { loadCloudflareRanges } from "@/lib/platform/network/cloudflare-ranges";
import { expandRanges } from "@/lib/platform/network/known-ranges";
import type { ProxyPolicy } from "@/lib/platform/network/resolve-client";

export async function loadProxyPolicy(): Promise<ProxyPolicy> {
  const { TRUSTED_PROXIES, KNOWN_CLIENTS, CLIENT_IP_HEADER } = settings();
  const cloudflare = await loadCloudflareRanges();
  return {
    trusted: expandRanges(TRUSTED_PROXIES, cloudflare),
    knownClients: parseAddressRanges(KNOWN_CLIENTS),
    header: CLIENT_IP_HEADER,
    cloudflare: parseAddressRanges(cloudflare),
  };
}
