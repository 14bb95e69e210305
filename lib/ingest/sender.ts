import type { Address } from "@/lib/platform/network/address";
import type { ResolvedClient } from "@/lib/platform/network/resolve-client";
import { claimedAddress } from "./enrich/claimed-address";
import { type Location, locate } from "./enrich/locate";

/** What a request's socket and headers say about the visitor. */
export interface Sender {
  verifiedAddress: Address;
  claimedAddress: Address;
  userAgent: string;
  location: Readonly<Location>;
}

export function senderOf(client: ResolvedClient, readHeader: (name: string) => string | undefined): Sender {
  const claimed = claimedAddress(readHeader, client.address);
  // Cloudflare locates whoever connected to it, which for a forwarded event is a server and not the visitor.
  const cloudflareSawVisitor = client.viaCloudflare && claimed.toString() === client.address.toString();
  return {
    verifiedAddress: client.address,
    claimedAddress: claimed,
    userAgent: readHeader("user-agent") ?? "",
    location: locate(claimed, cloudflareSawVisitor ? readHeader : undefined),
  };
}
