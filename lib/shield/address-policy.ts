import ipaddr from "ipaddr.js";
import { settings } from "@/lib/platform/config/settings";
import {
  type Address,
  type AddressRange,
  isInRanges,
  parseAddress,
  parseAddressRanges,
} from "@/lib/platform/network/address";
import { expandRanges } from "@/lib/platform/network/known-ranges";
import { isPublicAddress } from "@/lib/platform/network/post-to-public-url";
import { resolveClient } from "@/lib/platform/network/resolve-client";

/** Whose requests a site's log lines really are, and who may be banned for them. */
export interface AddressPolicy {
  trusted: AddressRange[];
  /** Null when the hops hold no readable address. */
  clientOf(hops: string, connectingIpv6?: string): Address | null;
  /** A proxy, or a private address, which in a public site's log is nearly always one. */
  isProxy(address: Address): boolean;
  /** Why a range may not be banned, if it may not. */
  protectionOf(range: AddressRange): string | undefined;
}

export function wholeAddress(address: Address): AddressRange {
  return [address, address.kind() === "ipv4" ? 32 : 128];
}

/** One IPv4 address as itself, a range by its first address, and IPv6 never narrower than the /64 that one subscriber has. */
export function canonicalBan([address, prefix]: AddressRange): string {
  if (address.kind() === "ipv6")
    return `${ipaddr.IPv6.networkAddressFromCIDR(`${address}/${Math.min(prefix, 64)}`)}/${Math.min(prefix, 64)}`;
  return prefix === 32 ? address.toString() : `${ipaddr.IPv4.networkAddressFromCIDR(`${address}/${prefix}`)}/${prefix}`;
}

function overlaps(range: AddressRange, others: AddressRange[]): boolean {
  return isInRanges(range[0], others) || others.some(([start]) => isInRanges(start, [range]));
}

/** Whether a ban that was made for all sites must leave this one alone. */
export function isExemptOn(site: { trustedProxies: string[]; allowList: string[] }): (banned: string) => boolean {
  const exempt = parseAddressRanges([...site.allowList, ...site.trustedProxies]);
  return (banned) => exempt.length > 0 && parseAddressRanges([banned]).some((range) => overlaps(range, exempt));
}

export function addressPolicy(
  site: { trustedProxies: string[]; allowList: string[] },
  cloudflareRanges: readonly string[],
): AddressPolicy {
  const proxies = expandRanges(
    [...site.trustedProxies, ...settings().TRUSTED_PROXIES.filter((entry) => entry !== "private"), "cloudflare"],
    cloudflareRanges,
  );
  const internal = expandRanges(["private"], []);
  const bannable = parseAddressRanges(settings().SHIELD_BANNABLE_RANGES);
  const allowed = parseAddressRanges(site.allowList);
  const cloudflare = parseAddressRanges(cloudflareRanges);
  const policy = { trusted: [...proxies, ...internal], knownClients: [], header: "x-forwarded-for", cloudflare };
  return {
    trusted: policy.trusted,
    clientOf(hops, connectingIpv6) {
      const split = hops.lastIndexOf(",");
      const peer = parseAddress(hops.slice(split + 1));
      if (!peer || split < 0) return peer;
      const header = (name: string): string | undefined =>
        name === policy.header ? hops.slice(0, split) : connectingIpv6;
      return resolveClient(peer, header, policy).address;
    },
    isProxy: (address) =>
      isInRanges(address, proxies) || (isInRanges(address, internal) && !isInRanges(address, bannable)),
    protectionOf(range) {
      if (overlaps(range, proxies)) return "it belongs to Cloudflare or a trusted proxy";
      if (overlaps(range, allowed)) return "it is on the site's allow-list";
      const isDeclaredPublic = bannable.some(
        ([start, prefix]) => prefix <= range[1] && isInRanges(range[0], [[start, prefix]]),
      );
      if (!isDeclaredPublic && (!isPublicAddress(range[0]) || overlaps(range, internal)))
        return "it is private or reserved";
    },
  };
}
