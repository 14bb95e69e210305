import { z } from "zod";
import type { Transact } from "@/lib/platform/operations/unit-of-work";
import { BanAction } from "@/lib/platform/prisma/enums";
import { loadStatsSite } from "@/lib/stats/stats-site";
import { dryRun } from "./detect/dry-run";
import { evidenceSchema } from "./detect/judge";
import type { LogReader } from "./detect/log-reader";
import { rulesOf } from "./detect/rules";
import type { SiteShield } from "./shield-of";
import { agentReader } from "./traffic/agents";
import { MAX_BROWSERS, TodaysBrowsers } from "./traffic/todays-browsers";
import { todayOn } from "./traffic/visitor-ids";

export const trialSchema = z.object({
  would_ban: z.array(
    z.object({
      address: z.string(),
      reason: z.string(),
      evidence: z.array(evidenceSchema),
      action: z.enum(BanAction),
      spares_customer: z.boolean().describe("A customer came from it today, so it would only be challenged."),
      visitors: z.int().describe("The visitors in today's figures who came from it, by today's lines."),
    }),
  ),
  spared: z
    .array(z.object({ address: z.string(), reason: z.string() }))
    .describe("They broke a rule, and are never banned."),
  visitors_hit: z
    .int()
    .nullable()
    .describe("The sum of visitors. Null if the log has no browser's line of today to tell by."),
});

const TOO_MANY_BROWSERS = `Only the first ${MAX_BROWSERS.toLocaleString("en")} of today's browsers were matched with visitors, so more may be hit.`;

/** A dry run, and what it would mean for the site's visitors and customers. */
export async function tryLog(
  transact: Transact,
  shield: SiteShield,
  reader: LogReader,
  log: AsyncIterable<string[]>,
): Promise<z.output<typeof trialSchema> & { warnings: string[] }> {
  const today = await todayOn(shield.site);
  const browsers = new TodaysBrowsers(agentReader(), today);
  reader.watchers.push(browsers);
  const { convictions, spared } = await dryRun(rulesOf(shield), reader, log);
  const addresses = convictions.map(({ address }) => address);
  const { site, customers } = await transact(async ({ db }) => ({
    site: await loadStatsSite(db, shield.site),
    customers: await today.customersAmong(db, addresses),
  }));
  const visitors = await browsers.visitorsAt(site, convictions);
  const would_ban = convictions.map(({ address, reason, evidence }) => ({
    address,
    reason,
    evidence,
    action: customers.has(address) ? ("challenge" as const) : shield.action,
    spares_customer: customers.has(address),
    visitors: visitors.get(address) ?? 0,
  }));
  const visitors_hit = browsers.isEmpty ? null : would_ban.reduce((sum, ban) => sum + ban.visitors, 0);
  return { would_ban, spared, visitors_hit, warnings: browsers.isFull ? [TOO_MANY_BROWSERS] : [] };
}
