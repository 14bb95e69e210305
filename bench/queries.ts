import { withOwner } from "@/lib/platform/stores/migrate";
import { ask, PAGE_DETAILS, SAME_IN_POSTGRES, sevenQueries } from "./dashboard-queries";
import { bytesOnDisk, type SampleSite, sampleSite, untilRolledUp } from "./large-sites";
import { copyToPostgres } from "./sample-traffic";
import { medianMs, type Result, type Target, whole } from "./target";

const MILLION = 1_000_000;
const WARM_UP_RUNS = 60;

/** Half of what the first release took on two cores. */
const SMALL_SITE_TARGET_MS = 150;

function timeInPostgres(site: SampleSite): Promise<number> {
  return withOwner(async (owner) => {
    await copyToPostgres(owner, site.id);
    return medianMs(async () => {
      for (const sql of SAME_IN_POSTGRES) await owner.query(sql, [site.id]);
    });
  });
}

async function largeSiteResults(
  target: Target,
  site: SampleSite,
  name: string,
  baseline: number,
  times: number,
): Promise<Result[]> {
  const seven = await medianMs(() => ask(target, site, sevenQueries(site)), 5);
  const details = await medianMs(() => ask(target, site, [PAGE_DETAILS]), 5);
  return [
    {
      work: `the seven queries, ${name}`,
      measured: `${whole(seven)} ms, ${(baseline / seven).toFixed(1)} times faster than PostgreSQL's ${whole(baseline)} ms over 1 million`,
      target: `${times} times`,
      met: baseline / seven >= times,
    },
    {
      work: `Top pages, details, ${name}`,
      measured: `${whole(details)} ms`,
      target: "no slower than the seven",
      met: details <= seven,
    },
  ];
}

export async function benchQueries(target: Target): Promise<Result[]> {
  const small = await sampleSite(target, 500, "30d");
  const medium = await sampleSite(target, MILLION, "30d");
  const large = await sampleSite(target, 10 * MILLION, "30d");
  const huge = await sampleSite(target, 100 * MILLION, "12mo");
  console.error(`The roll-ups were ready ${whole(await untilRolledUp())} s after the last rows.`);

  // Node compiles code once it has run often, as it has on any server that is in use.
  await medianMs(() => ask(target, small, sevenQueries(small)), WARM_UP_RUNS);
  const smallMs = await medianMs(() => ask(target, small, sevenQueries(small)), 15);
  const baseline = await timeInPostgres(medium);
  const results = [
    ...(await largeSiteResults(target, large, "10 million in 30 days", baseline, 10)),
    ...(await largeSiteResults(target, huge, "100 million in 12 months", baseline, 5)),
  ];
  const withToday = await medianMs(() => ask(target, huge, sevenQueries(huge), "all"));
  const { rows, added } = await bytesOnDisk();
  const growth = (rows + added) / rows;
  return [
    ...results,
    {
      work: "the seven queries, all of that site's time up to now",
      measured: `${whole(withToday)} ms, ${(baseline / withToday).toFixed(1)} times faster`,
      target: "5 times",
      met: baseline / withToday >= 5,
    },
    {
      work: "the seven queries, 500 events",
      measured: `${whole(smallMs)} ms`,
      target: `${SMALL_SITE_TARGET_MS} ms`,
      met: smallMs <= SMALL_SITE_TARGET_MS,
    },
    {
      work: "disk with roll-ups",
      measured: `${growth.toFixed(2)} times the rows' ${whole(rows / 2 ** 20)} MB`,
      target: "at most 1.3",
      met: growth <= 1.3,
    },
  ];
}
