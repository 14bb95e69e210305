import { LRUCache } from "lru-cache";
import { z } from "zod";
import { DAY, MINUTE, SECOND } from "@/lib/platform/durations";
import { log } from "@/lib/platform/monitoring/log";
import { type Address, parseAddressRanges } from "@/lib/platform/network/address";
import { type RangeSet, rangeSetOf } from "@/lib/platform/network/range-set";

const publishedSchema = z.object({
  prefixes: z.array(z.object({ ipv4Prefix: z.string().optional(), ipv6Prefix: z.string().optional() })).min(1),
});

async function download(url: string): Promise<RangeSet> {
  const response = await fetch(url, { signal: AbortSignal.timeout(3 * SECOND) });
  if (!response.ok) throw new Error(`The answer was ${response.status}.`);
  const { prefixes } = publishedSchema.parse(await response.json());
  const ranges = parseAddressRanges(prefixes.map(({ ipv4Prefix, ipv6Prefix }) => ipv4Prefix ?? ipv6Prefix ?? ""));
  // A faulty list must not spare a large part of the internet.
  return rangeSetOf(ranges.filter(([, prefix]) => prefix >= 8));
}

/** A list is fetched only once it is needed, and the last good copy outlasts a failure. */
const lists = new LRUCache<string, { ranges?: RangeSet }>({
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

/** Whether one of these lists has the address. Undefined if there is none, or one that might have could not be read. */
export async function isListedAt(urls: string[], address: Address): Promise<boolean | undefined> {
  const fetched = await Promise.all(urls.map((url) => lists.forceFetch(url)));
  if (fetched.some(({ ranges }) => ranges?.has(address))) return true;
  return urls.length > 0 && fetched.every(({ ranges }) => ranges) ? false : undefined;
}
