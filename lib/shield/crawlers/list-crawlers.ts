import { z } from "zod";
import { DAY } from "@/lib/platform/durations";
import { type Caller, callerCan } from "@/lib/platform/operations/caller";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { pageSchema } from "@/lib/platform/operations/paging";
import type { Transaction } from "@/lib/platform/stores/pools";
import { findSite } from "@/lib/sites/find-site";
import { queryStats } from "@/lib/stats/query-stats";
import { reportAttribution } from "@/lib/visitors/attribution/report-attribution";
import { figuresSchema } from "@/lib/visitors/attribution/tally";
import { dayRangeInput, daysAsked } from "../traffic/days";
import { crawlerNamed } from "./known-crawlers";
import { PURPOSE_LABELS, type Purpose } from "./purposes";

export const CRAWLER_DAYS = 366;
const TOP_PAGES = 10;

const crawlerSchema = z.object({
  name: z.string(),
  operator: z.string(),
  purpose: z.enum(Object.keys(PURPOSE_LABELS) as Purpose[]),
  requests: z.int(),
  verified: z.int().describe("Requests from an address that its operator vouches for."),
  impostors: z.int().describe("Requests from one that it does not. The rest could not be checked."),
  pages: z.array(z.object({ path: z.string(), requests: z.int() })).describe("The most read, of 31 days at most."),
  source: z.string().nullable().describe("Where its visits come from. Crawlers of one source share the figures below."),
  visits: z.int().nullable().describe("Null without a source, or without the stats:read scope."),
  sales: z.number().nullable().describe("By last touch. Also null for a key that is limited to one site."),
  revenue: figuresSchema.shape.revenue,
});

export type CrawlerView = z.output<typeof crawlerSchema>;

function topPages(
  db: Transaction,
  siteId: string,
  { gte, lte }: { gte: Date; lte: Date },
): Promise<{ crawler: string; path: string; requests: number }[]> {
  return db.$queryRaw`
    SELECT crawler, path, requests FROM (
      SELECT crawler, path, sum(requests)::float8 AS requests,
        row_number() OVER (PARTITION BY crawler ORDER BY sum(requests) DESC, path) AS place
      FROM "CrawlerCount" WHERE "siteId" = ${siteId}::uuid AND day BETWEEN ${gte}::date AND ${lte}::date AND path <> ''
      GROUP BY crawler, path
    ) AS ranked WHERE place <= ${TOP_PAGES} ORDER BY place`;
}

async function visitsBySource(
  caller: Caller,
  site_id: string,
  date_range: string[],
  sources: string[],
): Promise<Map<unknown, unknown>> {
  const { results } = await queryStats(caller, {
    site_id,
    date_range,
    metrics: ["visits"],
    dimensions: ["visit:source"],
    filters: [["is", "visit:source", sources]],
  });
  return new Map(results.map(({ dimensions, metrics }) => [dimensions[0], metrics[0]]));
}

export const listCrawlers = defineOperation({
  name: "shield.crawlers",
  summary: "The crawlers and AI agents in a site's log, what they read, and the visits and sales that each sends back.",
  permission: "shield:read",
  allowsSiteKeys: true,
  input: z.object({
    domain: z.string(),
    days: z.coerce.number().int().min(1).max(CRAWLER_DAYS).default(30),
    ...dayRangeInput,
  }),
  output: pageSchema(crawlerSchema),
  async orchestrate({ transact, caller }, { domain, days, ...range }) {
    const day = daysAsked(range, days, CRAWLER_DAYS);
    const [since, until] = [day.gte.toISOString(), new Date(day.lte.getTime() + DAY - 1).toISOString()];
    const { totals, pages } = await transact(async ({ db }) => {
      const { id: siteId } = await findSite({ db, caller }, domain);
      const totals = await db.crawlerCount.groupBy({
        by: "crawler",
        where: { siteId, path: "", day },
        _sum: { requests: true, verified: true, impostors: true },
        orderBy: [{ _sum: { requests: "desc" } }, { crawler: "asc" }],
      });
      return { totals, pages: await topPages(db, siteId, day) };
    });
    const sources = totals.flatMap(({ crawler }) => crawlerNamed(crawler).source ?? []);
    const showsVisits = sources.length > 0 && callerCan(caller, "stats:read");
    const visits = showsVisits ? await visitsBySource(caller, domain, [since, until], sources) : undefined;
    // Customers belong to the organization, and not to one site.
    const showsSales = showsVisits && !caller.key?.siteId;
    const credits = showsSales ? await reportAttribution(caller, { site_id: domain, since, until }) : undefined;

    const data = totals.map(({ crawler, _sum }) => {
      const { source = null, ...known } = crawlerNamed(crawler);
      const credit = source ? credits?.rows.find(({ group }) => group === source) : undefined;
      return {
        ...known,
        requests: _sum.requests ?? 0,
        verified: _sum.verified ?? 0,
        impostors: _sum.impostors ?? 0,
        pages: pages.filter((page) => page.crawler === crawler),
        source,
        visits: source && visits ? Number(visits.get(source) ?? 0) : null,
        sales: source && credits ? (credit?.sales ?? 0) : null,
        revenue: credit?.revenue ?? [],
      };
    });
    return { data, next_cursor: null };
  },
});
