import type { Metric } from "../query/vocabulary";
import { PAGE_DIMENSIONS } from "../sql/stored-value";
import type { StatsSite } from "../stats-site";
import { MEASURES_OF } from "./measures";
import type { Plan } from "./plan-query";

const RANKABLE: Metric[] = [
  "visitors",
  "visits",
  "pageviews",
  "events",
  "bounce_rate",
  "visit_duration",
  "time_on_page",
];
const MAX_ROWS = 200;

/**
 * A large site has far more pages than a list shows. It is quicker to rank them by the one metric that orders the
 * list, and to work out the others for those on it. Gives the plan for that ranking, if it is worth it.
 */
export function planRanking(site: StatsSite, plan: Plan): Plan | undefined {
  const { query } = plan;
  const [dimension = "", ...otherDimensions] = query.dimensions;
  const metrics = query.metrics.filter((metric) => query.orderBy.some(([name]) => name === metric));
  const isLongList =
    Boolean(site.rollups?.parts.length) && PAGE_DIMENSIONS.includes(dimension) && otherDimensions.length === 0;
  if (!isLongList || query.pagination.limit > MAX_ROWS || plan.sources.length === 1) return;
  if (!metrics.every((metric) => RANKABLE.includes(metric))) return;

  const needed = metrics.flatMap((metric) => MEASURES_OF[metric]);
  const sources = plan.sources
    .map((source) => ({ ...source, measures: source.measures.filter((measure) => needed.includes(measure)) }))
    .filter(({ measures, makesRows }) => makesRows || measures.length > 0);
  return { ...plan, query: { ...query, metrics }, sources };
}
