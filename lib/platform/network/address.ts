import { isIP, isIPv4 } from "node:net";
import ipaddr from "ipaddr.js";

export type Address = ipaddr.IPv4 | ipaddr.IPv6;
export type AddressRange = [Address, number];

const BRACKETED = /^\[([^\]]+)\](?::\d+)?$/;
const IPV4_WITH_PORT = /^([\d.]+):\d+$/;

/** Accepts a port, brackets and a zone, and turns mapped IPv4 into plain IPv4. Octal and short forms are refused. */
export function parseAddress(text: string): Address | null {
  const trimmed = text.trim();
  // Nearly every address is of this kind, and the library's own parser takes several times as long.
  if (isIPv4(trimmed)) return new ipaddr.IPv4(trimmed.split(".").map(Number));
  const bare = (BRACKETED.exec(trimmed)?.[1] ?? IPV4_WITH_PORT.exec(trimmed)?.[1] ?? trimmed).replace(/%.*$/, "");
  return isIP(bare) === 0 ? null : ipaddr.process(bare);
}

/** A CIDR range, or one address as a range of one. */
export function parseAddressRange(text: string): AddressRange | null {
  const [start = "", prefix, ...rest] = text.trim().split("/");
  const address = parseAddress(start);
  if (!address || rest.length > 0) return null;
  const bits = address.kind() === "ipv4" ? 32 : 128;
  if (prefix === undefined) return [address, bits];
  return /^\d{1,3}$/.test(prefix) && Number(prefix) <= bits ? [address, Number(prefix)] : null;
}

export function isAddressRange(text: string): boolean {
  return parseAddressRange(text) !== null;
}

export function parseAddressRanges(texts: readonly string[]): AddressRange[] {
  return texts.map(parseAddressRange).filter((range) => range !== null);
}

export function isInRanges(address: Address, ranges: readonly AddressRange[]): boolean {
  return ranges.some(([start, prefix]) => start.kind() === address.kind() && address.match(start, prefix));
}

/** What one subscriber controls: an IPv4 address, or a whole IPv6 /64. */
export function subscriberOf(address: Address): string {
  if (address instanceof ipaddr.IPv4) return address.toString();
  return `${new ipaddr.IPv6([...address.parts.slice(0, 4), 0, 0, 0, 0])}/64`;
}
