import type { SampleSite } from "./large-sites";
import type { Tenant } from "./target";

function top(dimension: string, ...metrics: string[]): object {
  return { metrics: ["visitors", ...metrics], dimensions: [dimension], pagination: { limit: 9 } };
}

/** What the dashboard opens with. */
export function sevenQueries({ period }: SampleSite): object[] {
  return [
    {
      metrics: ["visitors", "visits", "pageviews", "views_per_visit", "bounce_rate", "visit_duration"],
      include: { compare: { mode: "previous_period" } },
    },
    { metrics: ["visitors"], dimensions: [period === "30d" ? "time:day" : "time:month"] },
    top("visit:source", "percentage"),
    top("event:page"),
    { metrics: ["visitors"], dimensions: ["visit:country", "visit:country_name"] },
    top("visit:browser", "percentage"),
    top("event:goal", "events", "conversion_rate"),
  ];
}

export const PAGE_DETAILS: object = {
  metrics: ["visitors", "pageviews", "bounce_rate", "time_on_page", "scroll_depth"],
  dimensions: ["event:page"],
  include: { total_rows: true },
  pagination: { limit: 50 },
};

/** The same seven questions to one PostgreSQL table. */
export const SAME_IN_POSTGRES: string[] = (() => {
  const recent = "FROM baseline.events WHERE site = $1 AND time >= current_date - 30";
  const isGoal = "name = 'Signup' OR (name = 'pageview' AND page LIKE '/section-1/%')";
  return [
    `SELECT count(DISTINCT visitor), count(*), sum(views), avg((views = 1)::int), avg(duration) FROM (
      SELECT visitor, count(*) FILTER (WHERE name = 'pageview') AS views, max(time) - min(time) AS duration ${recent} GROUP BY visit, visitor
    ) visits`,
    `SELECT time::date, count(DISTINCT visitor) ${recent} GROUP BY 1`,
    ...["source", "page", "country", "browser"].map(
      (column) => `SELECT ${column}, count(DISTINCT visitor) ${recent} GROUP BY 1 ORDER BY 2 DESC LIMIT 9`,
    ),
    `SELECT name, count(DISTINCT visitor), count(*) ${recent} AND (${isGoal}) GROUP BY 1`,
  ];
})();

/** One after another, through the Stats API. */
export async function ask(
  tenant: Tenant,
  site: SampleSite,
  queries: object[],
  range: string = site.period,
): Promise<void> {
  for (const query of queries)
    await tenant.call("/api/v2/query", { ...query, site_id: site.domain, date_range: range });
}
