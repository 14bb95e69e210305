import { cpus } from "node:os";
import { benchAudit } from "./audit";
import { benchIdle, benchIdleSites } from "./footprint";
import { benchHeavyViews } from "./heavy-views";
import { benchImports } from "./imports";
import { benchEvents, benchRedirects } from "./load";
import { benchNeighbours } from "./neighbours";
import { benchQueries } from "./queries";
import { benchShield } from "./shield";
import { type Result, startTarget, type Target } from "./target";

async function auditResults(): Promise<Result[]> {
  const rows = await benchAudit();
  function result(work: string, isSearch: boolean, limit: number): Result {
    const slowest = Math.max(...rows.filter((row) => row.isSearch === isSearch).map(({ slowest_ms }) => slowest_ms));
    return { work, measured: `${slowest} ms at worst`, target: `under ${limit} ms`, met: slowest < limit };
  }
  return [result("an audit page among a million entries", false, 100), result("a search of those entries", true, 200)];
}

/** In this order, since each leaves data or memory behind that would disturb those before it. */
const BENCHMARKS: Record<string, (target: Target) => Promise<Result[]>> = {
  idle: benchIdle,
  sites: benchIdleSites,
  shield: benchShield,
  queries: benchQueries,
  views: benchHeavyViews,
  neighbours: benchNeighbours,
  events: benchEvents,
  redirects: benchRedirects,
  audit: auditResults,
  imports: benchImports,
};

const chosen = process.argv.slice(2);
const unknown = chosen.find((name) => !(name in BENCHMARKS));
if (unknown) throw new Error(`There is no benchmark "${unknown}". There are: ${Object.keys(BENCHMARKS).join(", ")}.`);

console.log(
  `${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}\n\n| Work | Measured | Target | |\n|---|---|---|---|`,
);
const target = await startTarget();
try {
  for (const [name, run] of Object.entries(BENCHMARKS)) {
    if (chosen.length > 0 && !chosen.includes(name)) continue;
    for (const { work, measured, target: goal, met } of await run(target))
      console.log(`| ${work} | ${measured} | ${goal} | ${met ? "met" : "**missed**"} |`);
  }
} finally {
  await target.stop();
}
