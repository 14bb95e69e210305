import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { flagInput } from "@/lib/platform/operations/query-input";
import { byteStreamInput } from "@/lib/platform/text/read-lines";
import { actOnLog } from "./act-on-log";
import { LogReader } from "./detect/log-reader";
import { presetSchema } from "./detect/rules";
import { readLog } from "./logs/read-log";
import { findShield, ownHostsOf, policyOf } from "./shield-of";
import { trialSchema, tryLog } from "./try-log";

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
  output: trialSchema.partial().extend({
    accepted: z.number(),
    skipped: z.number(),
    unresolved: z
      .number()
      .describe("Suspicious lines that name only a proxy's or a private address, for which nobody can be banned."),
    other_hosts: z.number().describe("Accepted lines that are for another site, and did not count."),
    probes: z.number(),
    formats: z.record(z.string(), z.number()).describe("How many lines were in each format."),
    warnings: z.array(z.string()).describe("Why the result may not be the whole truth, and what to do about it."),
    banned: z.number().optional(),
  }),
  async orchestrate({ transact, caller }, { domain, log, dry_run, preset }) {
    const shield = await transact(({ db }) => findShield({ db, caller }, domain));
    const reader = new LogReader({ ...shield, isOwnHost: ownHostsOf(shield) }, await policyOf(shield));
    const lines = readLog(log);
    const outcome = dry_run
      ? await tryLog(transact, { ...shield, preset: preset ?? shield.preset }, reader, lines)
      : { banned: await actOnLog(transact, shield, reader, lines), warnings: [] };
    const { summary, parser } = reader;
    const warnings = [...summary.warnings(parser.missingLogpushFields), ...outcome.warnings];
    return { ...summary.counts, formats: summary.formats, ...outcome, warnings };
  },
});
