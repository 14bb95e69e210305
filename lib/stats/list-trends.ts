import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { loadAllSites } from "./all-sites";
import { dashboardRequestSchema } from "./query/request-schema";
import { ALL_SITES, SITE } from "./query/vocabulary";
import { answerDashboard } from "./query-dashboard";
import type { QueryResponse } from "./result/response-schema";
import type { StatsSite } from "./stats-site";

const trendSchema = z.object({
  domain: z.string(),
  visitors: z.int(),
  change: z.number().nullable().describe("In percent, from the 24 hours before."),
  hours: z.array(z.int()),
  has_imported_totals: z.boolean(),
});

export type Trend = z.output<typeof trendSchema>;

function visitorsBy(sites: StatsSite, dimensions: string[], include: object): Promise<QueryResponse> {
  const request = { site_id: ALL_SITES, date_range: "24h", metrics: ["visitors"], dimensions, include };
  return answerDashboard(sites, dashboardRequestSchema.parse(request));
}

export const listTrends = defineOperation({
  name: "stats.trends",
  summary: "Get the last 24 hours of many sites, with the same few queries for any number of them.",
  permission: "stats:read",
  allowsGuests: true,
  peopleOnly: true,
  input: z.object({ domains: z.array(z.string()).max(200) }),
  output: z.object({ data: z.array(trendSchema) }),
  async orchestrate({ transact, caller }, { domains }) {
    const { sites, imports } = await transact(async ({ db }) => ({
      sites: await loadAllSites(db, caller, domains),
      imports: await db.import.findMany({
        where: { site: { domain: { in: domains } }, kind: "totals", status: "completed", deletedAt: null },
        select: { siteId: true },
      }),
    }));
    const [totals, series] = await Promise.all([
      visitorsBy(sites, [SITE], { compare: { mode: "previous_period" } }),
      // In UTC, where no two hours share a label.
      visitorsBy({ ...sites, timezone: "Etc/UTC" }, ["time:hour", SITE], { time_labels: true }),
    ]);
    const hourly = new Map(series.results.map(({ dimensions, metrics }) => [dimensions.join(" "), Number(metrics[0])]));
    const data = (sites.members ?? []).map(({ id, domain }) => {
      const total = totals.results.find(({ dimensions }) => dimensions[0] === domain);
      return {
        domain,
        visitors: Number(total?.metrics[0] ?? 0),
        change: total?.comparison?.metrics[0] ? (total.comparison.change[0] ?? null) : null,
        hours: (series.meta.time_labels ?? []).map((label) => hourly.get(`${label} ${domain}`) ?? 0),
        has_imported_totals: imports.some(({ siteId }) => siteId === id),
      };
    });
    return { data };
  },
});
