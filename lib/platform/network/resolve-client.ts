import { type Address, type AddressRange, isInRanges, parseAddress } from "./address";

export interface ProxyPolicy {
  trusted: readonly AddressRange[];
  /** Addresses that are clients even though they lie inside a trusted range. */
  knownClients: readonly AddressRange[];
  /** The one header that is believed, in lower case. */
  header: string;
  cloudflare: readonly AddressRange[];
}

export interface ResolvedClient {
  address: Address;
  viaProxy: boolean;
  /** Whether a trusted hop was Cloudflare, so that its other headers can be believed too. */
  viaCloudflare: boolean;
}

type HeaderReader = (name: string) => string | undefined;

const MAX_HOPS = 32;

/** The addresses that a forwarding header names, nearest hop last. */
export function hopsIn(header: string, value: string | undefined): string[] {
  const hops = value ? value.split(",") : [];
  if (header !== "forwarded") return hops;
  return hops.map((element) => /(?:^|;)\s*for="?([^";]*)/i.exec(element)?.[1] ?? "");
}

function configuredHops(policy: ProxyPolicy, readHeader: HeaderReader): string[] {
  return hopsIn(policy.header, readHeader(policy.header)).slice(-MAX_HOPS);
}

/** With Pseudo IPv4 on, Cloudflare reports a made-up class E address and moves the real one to another header. */
function undoPseudoIPv4(address: Address, readHeader: HeaderReader): Address {
  const isClassE = address.kind() === "ipv4" && (address.toByteArray()[0] ?? 0) >= 240;
  return (isClassE && parseAddress(readHeader("cf-connecting-ipv6") ?? "")) || address;
}

/**
 * The client is the nearest hop that is not a trusted proxy. Addresses before it in the header were written by the
 * client itself, and are ignored.
 */
export function resolveClient(peer: Address, readHeader: HeaderReader, policy: ProxyPolicy): ResolvedClient {
  const isProxy = (address: Address): boolean =>
    isInRanges(address, policy.trusted) && !isInRanges(address, policy.knownClients);
  if (!isProxy(peer)) return { address: peer, viaProxy: false, viaCloudflare: false };

  const hops = configuredHops(policy, readHeader);
  let address = peer;
  let viaCloudflare = policy.header === "cf-connecting-ip";
  while (isProxy(address)) {
    viaCloudflare ||= isInRanges(address, policy.cloudflare);
    const next = parseAddress(hops.pop() ?? "");
    if (!next) break;
    address = next;
  }
  return { address: viaCloudflare ? undoPseudoIPv4(address, readHeader) : address, viaProxy: true, viaCloudflare };
}
