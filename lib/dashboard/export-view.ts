import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { type CsvCell, toCsv } from "@/lib/platform/text/csv";
import { findSite } from "@/lib/sites/find-site";
import { loadAllSites } from "@/lib/stats/all-sites";
import { findPropertyKeys } from "@/lib/stats/list-properties";
import { dashboardRequestSchema } from "@/lib/stats/query/request-schema";
import { ALL_SITES } from "@/lib/stats/query/vocabulary";
import { answerDashboard } from "@/lib/stats/query-dashboard";
import type { MetricValue, QueryResponse } from "@/lib/stats/result/response-schema";
import { loadStatsSite, type StatsSite } from "@/lib/stats/stats-site";
import { BREAKDOWN_DIMENSIONS, breakdownOf, breakdownQuery, metricsOf, nameOfRow } from "./breakdowns";
import { type DashboardSite, describeAllSites, describeSite } from "./dashboard-site";
import { PROPERTY } from "./filters";
import { parseSearch } from "./url/search";
import { type DashboardQuery, resolveView, seriesQuery, topMetricsOf } from "./view";

const MAX_PROPERTIES = 25;

export const exportInput = z.object({
  site_id: z.string(),
  search: z.string().max(64_000).describe("The query string of the dashboard's address."),
});

const exportSchema = z.object({ files: z.array(z.object({ name: z.string(), csv: z.string() })) });

export type ExportedView = z.output<typeof exportSchema>;

function cellOf(value: MetricValue): CsvCell {
  return typeof value === "object" ? value?.value : value;
}

/** A file for the chart and one for each ranking, each with at most the engine's default of 10,000 rows. */
export async function exportFiles(stats: StatsSite, site: DashboardSite, search: string): Promise<ExportedView> {
  const parsed = parseSearch(search);
  parsed.params.delete("comparison");
  const view = resolveView(site, parsed);
  const ask = (query: DashboardQuery): Promise<QueryResponse> =>
    answerDashboard(stats, dashboardRequestSchema.parse({ ...query, site_id: site.domain }));
  async function rank(dimension: string): Promise<CsvCell[][]> {
    const metrics = metricsOf(site, view, dimension, true);
    const { results } = await ask(breakdownQuery(view, dimension, metrics));
    return [["name", ...metrics], ...results.map((row) => [nameOfRow(dimension, row), ...row.metrics.map(cellOf)])];
  }

  const metrics = topMetricsOf(view);
  const { results, meta } = await ask(seriesQuery(view, metrics));
  const series = (meta.time_labels ?? []).map((label, index) => {
    const row = results[meta.time_label_rows?.[index] ?? -1];
    return [label, ...(row?.metrics.map(cellOf) ?? metrics.map(() => 0))];
  });
  const tables = new Map<string, CsvCell[][]>([["visitors", [["date", ...metrics], ...series]]]);
  for (const dimension of BREAKDOWN_DIMENSIONS) {
    if (dimension === "site" && !stats.members) continue;
    tables.set(breakdownOf(dimension).title.toLowerCase().replaceAll(" ", "_"), await rank(dimension));
  }

  const { keys } = await findPropertyKeys(stats, { ...view.selection, site_id: site.domain });
  const properties: CsvCell[][] = [["property", "value", ...metricsOf(site, view, PROPERTY, true)]];
  for (const key of keys.slice(0, MAX_PROPERTIES)) {
    for (const row of (await rank(PROPERTY + key)).slice(1)) properties.push([key, ...row]);
  }
  tables.set("properties", properties);
  // The byte order mark makes Excel read UTF-8.
  return { files: [...tables].map(([name, rows]) => ({ name: `${name}.csv`, csv: `\uFEFF${toCsv(rows)}` })) };
}

export const exportView = defineOperation({
  name: "dashboard.export",
  summary: "Get what a dashboard shows as CSV files.",
  permission: "stats:read",
  allowsGuests: true,
  peopleOnly: true,
  input: exportInput,
  output: exportSchema,
  async orchestrate({ transact, caller }, { site_id, search }) {
    if (site_id === ALL_SITES) {
      const all = await transact(({ db }) => loadAllSites(db, caller));
      return exportFiles(all, describeAllSites(all), search);
    }
    const [stats, site] = await transact(async ({ db }) => {
      const found = await findSite({ db, caller }, site_id);
      return [await loadStatsSite(db, found), await describeSite(db, found, caller)] as const;
    });
    return exportFiles(stats, site, search);
  },
});
