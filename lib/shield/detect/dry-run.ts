import { LRUCache } from "lru-cache";
import { mayBeRealCrawler } from "../crawlers/verify-crawler";
import { applyObservation, type Conviction } from "./apply-observation";
import type { SuspectRecord } from "./judge";
import type { LogReader } from "./log-reader";
import type { Rule } from "./rules";

const MOST_REPORTED = 5000;
const STRIKES_IN_MEMORY = 100_000;

export interface DryRun {
  convictions: Conviction[];
  /** Those who broke a rule and are never banned. */
  spared: { address: string; reason: string }[];
}

async function protectionOf({ offence: { sender, userAgent } }: Conviction): Promise<string | undefined> {
  if (sender.protection) return sender.protection;
  return (await mayBeRealCrawler(sender.client, userAgent))
    ? "it is a known crawler, or could not be shown to be a false one"
    : undefined;
}

/** Who would be banned for a log of any age. Nothing is stored, and the least recently seen suspects are forgotten first. */
export async function dryRun(rules: Rule[], reader: LogReader, log: AsyncIterable<string[]>): Promise<DryRun> {
  const cache = new LRUCache<string, SuspectRecord>({
    maxSize: STRIKES_IN_MEMORY,
    sizeCalculation: ({ strikes }) => strikes.length + 2,
  });
  // The cache measures an entry again only when it is given a new object.
  const records = {
    get: (key: string) => cache.get(key),
    set: (key: string, record: SuspectRecord) => cache.set(key, record.strikes.length > 0 ? { ...record } : record),
  };
  const convictions = new Map<string, Conviction>();
  const spared = new Map<string, string>();
  for await (const lines of log) {
    for (const observation of reader.read(lines)) {
      if (convictions.has(observation.subscriber) || spared.has(observation.subscriber)) continue;
      const { conviction } = applyObservation(rules, records, observation);
      if (!conviction || convictions.size >= MOST_REPORTED) continue;
      const protection = await protectionOf(conviction);
      if (!protection) convictions.set(conviction.address, conviction);
      else if (spared.size < MOST_REPORTED) spared.set(conviction.address, `${conviction.reason}, but ${protection}`);
    }
  }
  return {
    convictions: [...convictions.values()],
    spared: [...spared].map(([address, reason]) => ({ address, reason })),
  };
}
