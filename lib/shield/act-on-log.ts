import { findBans } from "@/lib/ban-list/cross-tenant/find-bans";
import { HOUR, MINUTE } from "@/lib/platform/durations";
import type { Transact } from "@/lib/platform/operations/unit-of-work";
import { actOnObservations } from "./act-on-observations";
import { CrawlerCounter } from "./crawlers/count-crawlers";
import { mayBeRealCrawler } from "./crawlers/verify-crawler";
import type { LogReader, Observation } from "./detect/log-reader";
import { addPathCounts } from "./path-counts";
import { lockShield, ownHostsOf, type SiteShield } from "./shield-of";
import { recentSuspects } from "./suspects";
import { agentReader } from "./traffic/agents";
import { PageLoadNoter } from "./traffic/note-page-loads";
import { todayOn } from "./traffic/visitor-ids";

const OBSERVATIONS_PER_WRITE = 5000;
const CRAWLER_LINES_PER_WRITE = 20_000;

/** Nobody is banned now for what they did long ago, or by a clock that is far ahead. */
function isCurrent({ time }: Observation): boolean {
  return time > Date.now() - HOUR && time < Date.now() + 10 * MINUTE;
}

/** DNS and published lists are asked before the transaction, once for each address that claims to be a crawler. */
async function withoutCrawlers(observations: Observation[]): Promise<Observation[]> {
  const offenders = new Map(
    observations.flatMap(({ subscriber, offence }) => (offence ? [[subscriber, offence] as const] : [])),
  );
  const spared = await Promise.all(
    [...offenders].map(
      async ([subscriber, { sender, userAgent }]) => (await mayBeRealCrawler(sender.client, userAgent)) && subscriber,
    ),
  );
  const crawlers = new Set(spared);
  return observations.filter(({ subscriber }) => !crawlers.has(subscriber));
}

/** A server that enforces the feed answers a banned address 403, whatever it asks. Counting that would renew the ban. */
async function withoutOwnRefusals(
  { organizationId, siteId }: SiteShield,
  observations: Observation[],
): Promise<Observation[]> {
  const bans = (await findBans(organizationId))?.ofSite(siteId);
  return observations.filter(({ offence }) => offence?.strike.status !== 403 || !bans?.has(offence.sender.client));
}

async function noteBatch(
  transact: Transact,
  shield: SiteShield,
  { summary, parser, goodPaths }: LogReader,
): Promise<void> {
  const logWarnings = summary.warnings(parser.missingLogpushFields);
  await transact(async ({ db }) => {
    await lockShield(db, shield);
    await addPathCounts(db, shield, false, new Map([...goodPaths].map(([path, { count }]) => [path, count])));
    await db.shield.update({
      where: { siteId: shield.siteId },
      data: {
        lastLogAt: new Date(),
        unresolvedLines: summary.counts.unresolved,
        seenFormats: [...parser.seenFormats],
        w3cFields: parser.w3cFields,
        ...(logWarnings.length > 0 && { logWarnings, warnedAt: new Date() }),
      },
    });
  });
}

/** Bans whoever breaks a rule in a live log, and adds it to the totals. Returns how many were banned. */
export async function actOnLog(
  transact: Transact,
  shield: SiteShield,
  reader: LogReader,
  log: AsyncIterable<string[]>,
): Promise<number> {
  const today = await todayOn(shield.site);
  const agentOf = agentReader();
  const crawlers = new CrawlerCounter(agentOf);
  const pageLoads = new PageLoadNoter(agentOf, today, ownHostsOf(shield));
  reader.watchers.push(crawlers, pageLoads);
  reader.suspect(await transact(({ db }) => recentSuspects(db, shield)));

  const waiting: Observation[] = [];
  let banned = 0;
  async function act(): Promise<void> {
    const observations = await withoutCrawlers(await withoutOwnRefusals(shield, waiting.splice(0)));
    if (observations.length > 0)
      banned += await transact((unit) => actOnObservations(unit, shield, today, observations));
  }
  async function write(): Promise<void> {
    await act();
    await crawlers.save(transact, shield);
  }

  // One write goes on while the next lines are read, and reading waits only if it gets far ahead.
  let writing = Promise.resolve();
  let isWriting = false;
  try {
    for await (const lines of log) {
      for (const observation of reader.read(lines)) {
        if (observation.offence?.sender.protection) continue;
        if (isCurrent(observation)) waiting.push(observation);
        else if (observation.offence) reader.summary.untimely++;
      }
      const fullness = Math.max(waiting.length / OBSERVATIONS_PER_WRITE, crawlers.waiting / CRAWLER_LINES_PER_WRITE);
      if (fullness < (isWriting ? 2 : 1)) continue;
      await writing;
      isWriting = true;
      writing = write().finally(() => {
        isWriting = false;
      });
      // A failure is thrown where the write is next awaited.
      writing.catch(() => {});
    }
  } finally {
    await writing;
  }
  await write();
  await pageLoads.save(transact, shield);
  await noteBatch(transact, shield, reader);
  return banned;
}
