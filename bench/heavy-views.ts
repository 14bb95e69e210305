import { messageOf } from "@/lib/platform/errors";
import { PAGE_DETAILS, sevenQueries } from "./dashboard-queries";
import { sampleSite, untilRolledUp } from "./large-sites";
import type { Result, Target } from "./target";

const NEARLY_ALL = ["is_not", "visit:country", ["ID"]];
const OF_EVERY_KIND = [
  ["contains", "event:page", ["article"]],
  [
    "or",
    [
      ["contains", "visit:entry_page", ["section"]],
      ["is", "event:name", ["Signup"]],
    ],
  ],
  ["has_done", ["is", "event:name", ["pageview"]]],
];

/** Views that no roll-up answers and that keep nearly every one of 100 million events. Each must answer at all. */
export async function benchHeavyViews(target: Target): Promise<Result[]> {
  const site = await sampleSite(target, 100_000_000, "12mo");
  await untilRolledUp();
  const { goals } = await target.call<{ goals: { id: number }[] }>(`/api/v1/sites/goals?site_id=${site.domain}`);
  const funnel = { name: `Funnel ${Date.now()}`, goal_ids: goals.map(({ id }) => id), funnel_type: "strict" };
  const { id: funnel_id } = await target.call<{ id: number }>(`/api/v1/sites/${site.domain}/funnels`, funnel, "PUT");
  const { pages } = await target.call<{ pages: { page: string }[] }>("/api/v1/stats/journey", {
    site_id: site.domain,
    date_range: "7d",
  });

  const views: Record<string, [path: string, body: object]> = {
    "top figures under a country filter": ["/api/v2/query", { ...sevenQueries(site)[0], filters: [NEARLY_ALL] }],
    "page details under it": ["/api/v2/query", { ...PAGE_DETAILS, filters: [NEARLY_ALL] }],
    "page details under a filter of every kind": ["/api/v2/query", { ...PAGE_DETAILS, filters: OF_EVERY_KIND }],
    "a strict funnel": ["/api/v1/stats/funnel", { funnel_id }],
    "a journey's first step": ["/api/v1/stats/journey", {}],
    "a journey from the busiest page": ["/api/v1/stats/journey", { steps: [pages[0]?.page], include_events: true }],
  };
  const results: Result[] = [];
  for (const [work, [path, body]] of Object.entries(views)) {
    const startedAt = Date.now();
    const failure = await target
      .call(path, { ...body, site_id: site.domain, date_range: site.period })
      .then(() => "", messageOf);
    const measured = `${((Date.now() - startedAt) / 1000).toFixed(1)} s ${failure}`.trim();
    results.push({ work: `${work}, 100 million`, measured, target: "answers", met: !failure });
  }
  return results;
}
