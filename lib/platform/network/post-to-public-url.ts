import { request as httpRequest } from "node:http";
import { request as httpsRequest } from "node:https";
import { settings } from "../config/settings";
import { SECOND } from "../durations";
import { AppError } from "../errors";
import { type Address, isInRanges, parseAddress, parseAddressRanges } from "./address";
import { lookUp } from "./dns";

const TIMEOUT = 15 * SECOND;

/** IPv6 outside 2000::/3 is not routed, and may wrap an IPv4 address that is private. */
export function isPublicAddress(address: Address): boolean {
  const [firstByte = 0] = address.toByteArray();
  const isRouted = address.kind() === "ipv4" || (firstByte >= 0x20 && firstByte <= 0x3f);
  return isRouted && address.range() === "unicast";
}

/** Throws unless a tenant's URL may lead to this address. */
export function requireReachable(address: Address): void {
  if (isPublicAddress(address) || isInRanges(address, parseAddressRanges(settings().WEBHOOK_ALLOWED_RANGES))) return;
  throw new AppError("forbidden", "The URL leads to a private or reserved address.");
}

export async function checkedAddressOf(hostname: string): Promise<Address> {
  const ipv4 = parseAddress(hostname) ? [hostname] : await lookUp(hostname, "A");
  const found = (ipv4.length > 0 ? ipv4 : await lookUp(hostname, "AAAA")).flatMap((text) => parseAddress(text) ?? []);
  if (!found[0]) throw new AppError("unavailable", `${hostname} has no address.`);
  found.forEach(requireReachable);
  return found[0];
}

/**
 * Posts to a URL that a tenant chose. The connection goes to the very address that was checked, so a second DNS answer
 * cannot redirect it, and HTTP redirects are not followed. The answer's body is never read.
 */
export async function postToPublicUrl(
  target: string,
  headers: Record<string, string>,
  body: string,
): Promise<{ status: number; retryAfter: string | null }> {
  const url = new URL(target);
  const address = await checkedAddressOf(url.hostname);
  const family = address.kind() === "ipv4" ? 4 : 6;
  return new Promise((resolve, reject) => {
    const request = (url.protocol === "https:" ? httpsRequest : httpRequest)(url, {
      method: "POST",
      headers,
      agent: false,
      family,
      lookup: (_name, _options, answer) => answer(null, address.toString(), family),
      signal: AbortSignal.timeout(TIMEOUT),
    });
    request.on("error", reject).on("response", (response) => {
      resolve({ status: response.statusCode ?? 0, retryAfter: response.headers["retry-after"] ?? null });
      response.destroy();
    });
    request.end(body);
  });
}
