import { z } from "zod";
import { parseOrRefuse } from "@/lib/platform/errors";
import { flagSchema } from "@/lib/platform/operations/form-input";
import { FILTER_LIMITS } from "../query/parse-filters";
import { parseQuery, rangeContextOf } from "../query/parse-query";
import type { Query } from "../query/query";
import { refuse } from "../query/refuse";
import { dashboardRequestSchema, type QueryRequest } from "../query/request-schema";
import type { Metric } from "../query/vocabulary";
import type { MetricValue } from "../result/response-schema";
import type { StatsSite } from "../stats-site";
import { zoned } from "../time/date-range";
import { parseLegacyFilters } from "./legacy-filters";

const LEGACY_METRICS: Metric[] = [
  "visitors",
  "visits",
  "pageviews",
  "events",
  "views_per_visit",
  "bounce_rate",
  "visit_duration",
  "conversion_rate",
  "time_on_page",
];

/** The parameters that the v1 reports share. */
export const legacyInput = z.object({
  site_id: z.string().min(1),
  period: z.enum(["day", "7d", "28d", "30d", "91d", "month", "6mo", "12mo", "year", "all", "custom"]).default("30d"),
  date: z.string().optional().describe("The day that the period counts from, or for custom two dates and a comma."),
  metrics: z.string().max(500).default("visitors").describe("Separated by commas."),
  filters: z.string().max(FILTER_LIMITS.bytes).default("").describe("Such as visit:source==Google|Bing;event:page!=/x"),
  with_imported: flagSchema.default(false),
});

type LegacyInput = z.output<typeof legacyInput>;

export const legacyRowSchema = z.record(z.string(), z.union([z.string(), z.number(), z.null()]));

export function legacyMetrics({ metrics }: LegacyInput, unavailable?: Metric): Metric[] {
  const allowed = LEGACY_METRICS.filter((metric) => metric !== unavailable);
  return metrics.split(",").map((name) => {
    const metric = allowed.find((candidate) => candidate === name.trim());
    return metric ?? refuse("metrics", `The metrics of this report are ${allowed.join(", ")}.`);
  });
}

/** Asks for each group's own conversion rate, which v1 calls by the same name as the overall one. */
export function perGroup(metrics: Metric[]): Metric[] {
  return metrics.map((metric) => (metric === "conversion_rate" ? "group_conversion_rate" : metric));
}

function periodOf(site: StatsSite, { period, date }: LegacyInput): Pick<QueryRequest, "date_range" | "date"> {
  if (period === "custom") {
    const dates = date?.split(",").map((part) => part.trim());
    if (dates?.length !== 2) refuse("date", "A custom period needs a date such as 2021-01-01,2021-01-31.");
    return { date_range: dates };
  }
  const day = date ?? zoned(rangeContextOf(site).now, site.timezone).toPlainDate().toString();
  return { date_range: period === "day" ? [day, day] : period, date: day };
}

/** The v2 query that answers a v1 request. */
export function legacyQuery(site: StatsSite, input: LegacyInput, rest: Partial<QueryRequest>): Query {
  const request = {
    site_id: site.domain,
    ...periodOf(site, input),
    filters: parseLegacyFilters(input.filters),
    ...rest,
    include: { ...rest.include, imports: input.with_imported },
  };
  return parseQuery(site, parseOrRefuse(dashboardRequestSchema, request));
}

/** v1 has no revenue, so every value is a number or null. */
export function byName(metrics: Metric[], values: MetricValue[]): Record<string, number | null> {
  return Object.fromEntries(metrics.map((metric, index) => [metric, (values[index] ?? null) as number | null]));
}
