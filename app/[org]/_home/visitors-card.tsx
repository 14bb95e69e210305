import { numberOf } from "@/app/_dashboard/metrics";
import { FORMATS } from "@/app/_dashboard/top/time-labels";
import { sectionHref } from "@/app/_shell/places";
import { BarList } from "@/app/_ui/bar-list";
import { counted, formatCount } from "@/app/_ui/format";
import { Mark } from "@/app/_ui/marks/mark";
import { SeriesChart } from "@/app/_ui/series-chart";
import { intervalsOf } from "@/lib/dashboard/periods";
import { writeSearch } from "@/lib/dashboard/url/search";
import { readableHost } from "@/lib/platform/text/readable-host";
import { listSites } from "@/lib/sites/list-sites";
import { ALL_SITES } from "@/lib/stats/query/vocabulary";
import { queryStats } from "@/lib/stats/query-stats";
import type { CardContent } from "./home-card";
import type { HomeView } from "./home-cards";

/** With one site this is its dashboard's figure, imports included. With more, it is that of all sites together. */
export async function loadVisitors({ caller, slug, period }: HomeView): Promise<CardContent> {
  const { sites } = await listSites(caller, { limit: 2 });
  const only = sites.length === 1 ? sites[0]?.domain : undefined;
  const { from, to, timeframe, params } = period;
  const [interval = "day"] = from ? intervalsOf(timeframe, from) : (["month"] as const);
  const question = {
    site_id: only ?? ALL_SITES,
    date_range: from && to ? [from, to] : "all",
    metrics: ["visitors" as const],
  };
  const include = { imports: Boolean(only) };
  const [totals, series, top] = await Promise.all([
    queryStats(caller, { ...question, include, metrics: ["visitors", "pageviews"] }),
    queryStats(caller, { ...question, include: { ...include, time_labels: true }, dimensions: [`time:${interval}`] }),
    queryStats(caller, {
      ...question,
      include,
      dimensions: [only ? "visit:source" : "visit:site"],
      pagination: { limit: 6 },
    }),
  ]);

  const [visitors, pageviews] = totals.results[0]?.metrics ?? [];
  const byLabel = new Map(series.results.map(({ dimensions, metrics }) => [dimensions[0], numberOf(metrics[0])]));
  const points = (series.meta.time_labels ?? []).map((label) => ({
    label: FORMATS[interval].tick(label),
    value: byLabel.get(label) ?? 0,
  }));
  const rows = top.results.map(({ dimensions, metrics }) => {
    const name = String(dimensions[0]);
    const value = numberOf(metrics[0]);
    if (!only) return { label: readableHost(name), value, href: sectionHref(slug, "/sites", name, params) };
    const filters = [{ operator: "is" as const, dimension: "source", values: [name] }];
    const search = writeSearch({ filters, labels: new Map(), params: new Map(Object.entries(params)) });
    return {
      label: name,
      value,
      mark: <Mark dimension="source" value={name} />,
      href: sectionHref(slug, "/sites", only) + search,
    };
  });
  const ofAll = sites.length > 0 ? `/${slug}/all-sites?${new URLSearchParams(params)}` : `/${slug}/sites`;
  return {
    href: only ? sectionHref(slug, "/sites", only, params) : ofAll,
    figure: formatCount(numberOf(visitors)),
    note: `${counted(numberOf(pageviews), "pageview")} on ${only ? readableHost(only) : "all sites"}`,
    details: (
      <div className="grid grid-cols-1 gap-x-8 gap-y-5 lg:grid-cols-[minmax(0,1fr)_20rem]">
        <SeriesChart name="Visitors" points={points} />
        <BarList rows={rows} empty="No visitors in this period" />
      </div>
    ),
  };
}
