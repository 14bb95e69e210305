import type { Address } from "@/lib/platform/network/address";
import type { ResolvedClient } from "@/lib/platform/network/resolve-client";
import { type Location, refineByCloudflare } from "./enrich/locate";
import { reportedAddress } from "./enrich/reported-address";

/** What a request's socket and headers say about the visitor. */
export interface Sender {
  verifiedAddress: Address;
  reportedAddress: Address;
  /** The same, as text. */
  reportedText: string;
  userAgent: string;
  location: Readonly<Location>;
}

export function senderOf(client: ResolvedClient, readHeader: (name: string) => string | undefined): Sender {
  const { address, text, location } = reportedAddress(readHeader, client.address);
  // Cloudflare locates whoever connected to it, which for a forwarded event is a server and not the visitor.
  const cloudflareSawVisitor = client.viaCloudflare && text === client.address.toString();
  return {
    verifiedAddress: client.address,
    reportedAddress: address,
    reportedText: text,
    userAgent: readHeader("user-agent") ?? "",
    location: cloudflareSawVisitor ? refineByCloudflare(location, readHeader) : location,
  };
}
