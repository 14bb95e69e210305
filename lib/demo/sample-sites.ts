import { createAnnotation } from "@/lib/annotations/manage-annotations";
import { toVisitorEvent } from "@/lib/ingest/backfill/past-event";
import { storePastEvents } from "@/lib/ingest/cross-tenant/store-past-events";
import { ago, DAY } from "@/lib/platform/durations";
import type { Caller } from "@/lib/platform/operations/caller";
import { createSite } from "@/lib/sites/create-site";
import { saveFunnel } from "@/lib/sites/funnels/manage-funnels";
import { putGoal } from "@/lib/sites/goals/put-goal";
import { listSites } from "@/lib/sites/list-sites";
import { createSegment } from "@/lib/stats/segments/create-segment";
import { generateTraffic, type SampleSite } from "./generate-traffic";
import { AGE_IN_DAYS, type Episode } from "./story";

export const MAIN_DOMAIN = "example.com";

const SITES: SampleSite[] = [
  { domain: "example.net", dailyVisits: 40, historyDays: 35 },
  { domain: "example.org", dailyVisits: 110, historyDays: 65 },
  { domain: MAIN_DOMAIN, dailyVisits: 380, historyDays: 70 },
];

const FUNNEL_GOALS = [
  { goal_type: "page", page_path: "/pricing" },
  { goal_type: "page", page_path: "/signup" },
  { goal_type: "event", event_name: "Signup" },
  { goal_type: "event", event_name: "Purchase", currency: "USD" },
] as const;

export const CURRENCIES = new Map([["Purchase", "USD"]]);

async function addGoals(caller: Caller, domain: string): Promise<void> {
  const goal_ids: number[] = [];
  for (const goal of FUNNEL_GOALS) goal_ids.push((await putGoal(caller, { site_id: domain, ...goal })).id);
  const reading = { page_path: "/blog/*", scroll_threshold: 75, display_name: "Read a post" };
  await putGoal(caller, { site_id: domain, goal_type: "page", ...reading });
  await saveFunnel(caller, { domain, name: "Pricing to purchase", goal_ids });
  const filters = [["is", "visit:channel", ["Organic Search", "Paid Search"]]];
  await createSegment(caller, { domain, name: "From search", type: "site", filters });
}

export function siteEpisodes(): Episode[] {
  const launch: Episode["act"] = (caller) =>
    createAnnotation(caller, {
      domain: MAIN_DOMAIN,
      note: "Version 2 is out",
      type: "site",
      granularity: "date",
      datetime: ago(11 * DAY)
        .toISOString()
        .slice(0, 10),
    });
  return [
    ...SITES.flatMap(({ domain, historyDays }): Episode[] => {
      const daysAgo = domain === MAIN_DOMAIN ? AGE_IN_DAYS - 1 : historyDays + 1;
      return [
        { daysAgo, by: "owner", act: (caller) => createSite(caller, { domain, timezone: "Etc/UTC" }) },
        { daysAgo: daysAgo - 4, by: "developer", act: (caller) => addGoals(caller, domain) },
      ];
    }),
    { daysAgo: 11, by: "marketer", act: launch },
  ];
}

/** Fills the time between two instants, for whichever sample sites are still there. */
export async function addSampleTraffic(caller: Caller, since: number, until: number): Promise<void> {
  for (const { id, domain } of (await listSites(caller, { limit: 1000 })).sites) {
    const sample = SITES.find((site) => site.domain === domain);
    const events = sample ? generateTraffic(sample, Math.max(since, until - sample.historyDays * DAY), until) : [];
    if (events.length === 0) continue;
    const site = { id, organizationId: caller.organizationId };
    await storePastEvents(
      site,
      events.map((event) => toVisitorEvent(id, event, CURRENCIES)),
    );
  }
}
