import { formatCount } from "@/app/_ui/format";
import type { Metric } from "@/lib/stats/query/vocabulary";
import type { MetricValue, QueryResponse } from "@/lib/stats/result/response-schema";

interface MetricLook {
  name: string;
  /** For a column. */
  short?: string;
  unit?: "percent" | "seconds";
  /** Its change is in points. */
  isRate?: true;
  lessIsBetter?: true;
}

const CONVERSION_RATE: MetricLook = { name: "Conversion rate", short: "CR", unit: "percent", isRate: true };

export const METRIC_LOOKS: Record<Metric, MetricLook> = {
  visitors: { name: "Unique visitors", short: "Visitors" },
  visits: { name: "Total visits", short: "Visits" },
  pageviews: { name: "Total pageviews", short: "Pageviews" },
  events: { name: "Total conversions", short: "Events" },
  views_per_visit: { name: "Views per visit" },
  bounce_rate: { name: "Bounce rate", unit: "percent", isRate: true, lessIsBetter: true },
  visit_duration: { name: "Visit duration", short: "Duration", unit: "seconds" },
  time_on_page: { name: "Time on page", unit: "seconds" },
  scroll_depth: { name: "Scroll depth", unit: "percent" },
  exit_rate: { name: "Exit rate", unit: "percent", isRate: true, lessIsBetter: true },
  percentage: { name: "Share", unit: "percent" },
  conversion_rate: CONVERSION_RATE,
  group_conversion_rate: CONVERSION_RATE,
  total_revenue: { name: "Total revenue", short: "Revenue" },
  average_revenue: { name: "Average revenue", short: "Average" },
};

export function columnName(metric: Metric): string {
  return METRIC_LOOKS[metric].short ?? METRIC_LOOKS[metric].name;
}

/** Read from the answer, which may still be the one to an earlier question. */
export function metricsIn({ query }: QueryResponse): Metric[] {
  return query.metrics as Metric[];
}

export function numberOf(value: MetricValue | undefined): number {
  return (typeof value === "object" ? value?.value : value) ?? 0;
}

function formatDuration(total: number): string {
  const [hours, minutes, seconds] = [Math.floor(total / 3600), Math.floor(total / 60) % 60, Math.floor(total % 60)];
  if (hours > 0) return `${hours}h ${minutes}m`;
  return minutes > 0 ? `${minutes}m ${String(seconds).padStart(2, "0")}s` : `${seconds}s`;
}

export function formatMetric(metric: Metric, value: MetricValue | undefined, exact: boolean = false): string {
  if (value === null || value === undefined) return "–";
  if (typeof value === "object") return exact || Math.abs(value.value) < 1000 ? value.long : value.short;
  const { unit } = METRIC_LOOKS[metric];
  if (unit === "seconds") return formatDuration(value);
  if (metric === "percentage" || metric.endsWith("conversion_rate"))
    return `${value.toFixed(value > 0 && value < 0.1 ? 2 : 1)}%`;
  if (unit === "percent") return `${value}%`;
  return exact ? value.toLocaleString("en") : formatCount(value);
}
