import { z } from "zod";
import { HOUR, MINUTE } from "@/lib/platform/durations";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { flagInput } from "@/lib/platform/operations/query-input";
import type { Transact } from "@/lib/platform/operations/unit-of-work";
import { byteStreamInput } from "@/lib/platform/text/read-lines";
import { hostOf } from "@/lib/sites/domain";
import { actOnObservations } from "./act-on-observations";
import { dryRun } from "./detect/dry-run";
import { evidenceSchema } from "./detect/judge";
import { LogReader, type Observation } from "./detect/log-reader";
import { presetSchema, rulesOf } from "./detect/rules";
import { mayBeRealCrawler } from "./detect/verify-crawler";
import { readLog } from "./logs/read-log";
import { addPathCounts } from "./path-counts";
import { findShield, lockShield, policyOf, type SiteShield } from "./shield-of";

const OBSERVATIONS_PER_TRANSACTION = 5000;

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
      async ([subscriber, { client, strike }]) => (await mayBeRealCrawler(client, strike.userAgent)) && subscriber,
    ),
  );
  const crawlers = new Set(spared);
  return observations.filter(({ subscriber }) => !crawlers.has(subscriber));
}

async function actOnLog(
  transact: Transact,
  shield: SiteShield,
  reader: LogReader,
  log: AsyncIterable<string[]>,
): Promise<number> {
  const waiting: Observation[] = [];
  let banned = 0;
  async function act(): Promise<void> {
    const observations = await withoutCrawlers(waiting.splice(0));
    if (observations.length > 0) banned += await transact((unit) => actOnObservations(unit, shield, observations));
  }
  for await (const lines of log) {
    for (const observation of reader.read(lines)) if (isCurrent(observation)) waiting.push(observation);
    if (waiting.length >= OBSERVATIONS_PER_TRANSACTION) await act();
  }
  await act();
  await transact(async ({ db }) => {
    await lockShield(db, shield);
    await addPathCounts(db, shield, false, reader.goodPaths);
    await db.shield.update({
      where: { siteId: shield.siteId },
      data: { lastLogAt: new Date(), unresolvedLines: reader.counts.unresolved },
    });
  });
  return banned;
}

export const ingestLogs = defineOperation({
  name: "shield.ingest_logs",
  summary:
    "Judge access-log lines, plain or gzipped, in any supported format. A dry run stores nothing and says who would be banned.",
  permission: "shield:report",
  allowsSiteKeys: true,
  input: z.object({
    domain: z.string(),
    log: byteStreamInput,
    dry_run: flagInput.default(false),
    preset: presetSchema.optional().describe("Tries other rules than the site's, in a dry run."),
  }),
  output: z.object({
    accepted: z.number(),
    skipped: z.number(),
    unresolved: z
      .number()
      .describe("Suspicious lines that name only a proxy's address, for which nobody can be banned."),
    banned: z.number().optional(),
    would_ban: z
      .array(z.object({ address: z.string(), reason: z.string(), evidence: z.array(evidenceSchema) }))
      .optional(),
  }),
  async orchestrate({ transact, caller }, { domain, log, dry_run, preset }) {
    const shield = await transact(({ db }) => findShield({ db, caller }, domain));
    const reader = new LogReader({ ...shield, domain: hostOf(shield.site.domain) }, await policyOf(shield));
    const lines = readLog(log);
    const outcome = dry_run
      ? { would_ban: await dryRun(rulesOf({ ...shield, preset: preset ?? shield.preset }), reader, lines) }
      : { banned: await actOnLog(transact, shield, reader, lines) };
    return { ...reader.counts, ...outcome };
  },
});
