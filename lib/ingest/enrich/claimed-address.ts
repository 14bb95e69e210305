import { type Address, parseAddress } from "@/lib/platform/network/address";
import { hopsIn } from "@/lib/platform/network/resolve-client";

const HEADERS = ["x-plausible-ip", "cf-connecting-ip", "b-forwarded-for", "x-forwarded-for", "forwarded"];

/**
 * Who a server-side sender or a first-party proxy says the visitor is. Anyone can claim anything, so this feeds
 * the visitor hash and the location, and never a rate limit, an audit entry or the choice of whom to ban.
 */
export function claimedAddress(readHeader: (name: string) => string | undefined, verified: Address): Address {
  for (const header of HEADERS) {
    const [first] = hopsIn(header, readHeader(header));
    const address = first && parseAddress(first);
    if (address) return address;
  }
  return verified;
}
