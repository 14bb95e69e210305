import { LRUCache } from "lru-cache";
import { applyObservation, type Conviction } from "./apply-observation";
import type { SuspectRecord } from "./judge";
import type { LogReader } from "./log-reader";
import type { Rule } from "./rules";
import { mayBeRealCrawler } from "./verify-crawler";

const MOST_REPORTED = 5000;
const STRIKES_IN_MEMORY = 100_000;

/** Who would be banned for a log of any age. Nothing is stored, and the least recently seen suspects are forgotten first. */
export async function dryRun(rules: Rule[], reader: LogReader, log: AsyncIterable<string[]>): Promise<Conviction[]> {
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
  for await (const lines of log) {
    for (const observation of reader.read(lines)) {
      if (convictions.has(observation.subscriber)) continue;
      const { conviction } = applyObservation(rules, records, observation);
      if (
        !conviction ||
        convictions.size >= MOST_REPORTED ||
        (await mayBeRealCrawler(conviction.client, conviction.userAgent))
      )
        continue;
      convictions.set(conviction.address, conviction);
    }
  }
  return [...convictions.values()];
}
