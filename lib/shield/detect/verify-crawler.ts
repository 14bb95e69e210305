import { LRUCache } from "lru-cache";
import { HOUR, MINUTE } from "@/lib/platform/durations";
import { type Address, parseAddress } from "@/lib/platform/network/address";
import { lookUp } from "@/lib/platform/network/dns";
import { isPublishedCrawler } from "./crawler-ranges";

const CLAIMS_TO_BE_CRAWLER = /google|bingbot|msnbot|bingpreview|applebot|yandex|baiduspider|duckduck/i;
const HAS_NO_REVERSE_NAME = /duckduck/i;
const CRAWLER_HOST =
  /\.(googlebot\.com|google\.com|search\.msn\.com|applebot\.apple\.com|yandex\.(ru|net|com)|crawl\.baidu\.com|baidu\.jp)$/i;

const verdicts = new LRUCache<string, boolean>({ max: 10_000, ttl: 6 * HOUR });

function reverseName(address: Address): string {
  const bytes = address.toByteArray();
  if (address.kind() === "ipv4") return `${bytes.reverse().join(".")}.in-addr.arpa`;
  return `${[...Buffer.from(bytes).toString("hex")].reverse().join(".")}.ip6.arpa`;
}

async function resolvesBothWays(address: Address): Promise<boolean> {
  const name = (await lookUp(reverseName(address), "PTR")).find((host) => CRAWLER_HOST.test(host));
  const forward = name ? await lookUp(name, address.kind() === "ipv4" ? "A" : "AAAA") : [];
  return forward.some((found) => parseAddress(found)?.toString() === address.toString());
}

async function isConfirmedByDns(address: Address): Promise<boolean> {
  const key = address.toString();
  if (!verdicts.has(key)) {
    await resolvesBothWays(address).then(
      (isReal) => verdicts.set(key, isReal),
      () => verdicts.set(key, true, { ttl: MINUTE }),
    );
  }
  return verdicts.get(key) === true;
}

/**
 * Whether a sender that calls itself a search engine's crawler is one, by DNS or by its operator's published addresses.
 * When the proof that it relies on cannot be had, it gets the benefit of the doubt.
 */
export async function mayBeRealCrawler(address: Address, userAgent: string = ""): Promise<boolean> {
  if (!CLAIMS_TO_BE_CRAWLER.test(userAgent)) return false;
  if (await isConfirmedByDns(address)) return true;
  return (await isPublishedCrawler(address)) ?? HAS_NO_REVERSE_NAME.test(userAgent);
}
