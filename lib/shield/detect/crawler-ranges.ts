import { LRUCache } from "lru-cache";
import { z } from "zod";
import { settings } from "@/lib/platform/config/settings";
import { DAY, MINUTE, SECOND } from "@/lib/platform/durations";
import { log } from "@/lib/platform/monitoring/log";
import { type Address, type AddressRange, isInRanges, parseAddressRanges } from "@/lib/platform/network/address";

const publishedSchema = z.object({
  prefixes: z.array(z.object({ ipv4Prefix: z.string().optional(), ipv6Prefix: z.string().optional() })).min(1),
});

async function download(url: string): Promise<AddressRange[]> {
  const response = await fetch(url, { signal: AbortSignal.timeout(3 * SECOND) });
  if (!response.ok) throw new Error(`The answer was ${response.status}.`);
  const { prefixes } = publishedSchema.parse(await response.json());
  const ranges = parseAddressRanges(prefixes.map(({ ipv4Prefix, ipv6Prefix }) => ipv4Prefix ?? ipv6Prefix ?? ""));
  // A faulty list must not spare a large part of the internet.
  return ranges.filter(([, prefix]) => prefix >= 8);
}

/** A list is fetched only once it is needed, and the last good copy outlasts a failure. */
const lists = new LRUCache<string, { ranges?: AddressRange[] }>({
  max: 50,
  ttl: DAY,
  async fetchMethod(url, stale, { options }) {
    try {
      return { ranges: await download(url) };
    } catch (error) {
      log().warn({ err: error, url }, "a list of crawlers' addresses could not be read");
      options.ttl = 10 * MINUTE;
      return { ranges: stale?.ranges };
    }
  },
});

/** Whether a search engine publishes this address as its crawler's. Undefined if a list that might have could not be read. */
export async function isPublishedCrawler(address: Address): Promise<boolean | undefined> {
  const fetched = await Promise.all(settings().CRAWLER_RANGE_URLS.map((url) => lists.forceFetch(url)));
  if (fetched.some(({ ranges = [] }) => isInRanges(address, ranges))) return true;
  return fetched.every(({ ranges }) => ranges) ? false : undefined;
}
