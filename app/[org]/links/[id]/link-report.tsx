import type { ReactNode } from "react";
import { orNotFound } from "@/app/_server/session";
import { AutoRefresh } from "@/app/_ui/auto-refresh";
import { BarList } from "@/app/_ui/bar-list";
import { Card, Section } from "@/app/_ui/card";
import { Figures } from "@/app/_ui/figures";
import { formatCount, formatDay, formatRevenue } from "@/app/_ui/format";
import { Choices, type Query } from "@/app/_ui/query-links";
import { SeriesChart } from "@/app/_ui/series-chart";
import { type Column, Table } from "@/app/_ui/table";
import { Time } from "@/app/_ui/time";
import type { ClickView } from "@/lib/links/click-queries";
import { getLinkStats } from "@/lib/links/get-link-stats";
import { listClicks } from "@/lib/links/list-clicks";
import { COUNTRY_NAMES } from "@/lib/places/place-names";
import type { Caller } from "@/lib/platform/operations/caller";

const PANELS = {
  referrer: "Referrers",
  country: "Countries",
  device: "Devices",
  browser: "Browsers",
  os: "Systems",
  trigger: "Clicks and scans",
};

function labelOf(dimension: string, value: string): string {
  if (dimension === "trigger") return value === "qr" ? "QR scan" : "Click";
  if (dimension === "referrer") return value || "Direct / None";
  return (dimension === "country" && COUNTRY_NAMES.get(value)) || value || "Unknown";
}

const CLICK_COLUMNS: Column<ClickView>[] = [
  { header: "Time", cell: ({ timestamp }) => <Time value={timestamp} /> },
  { header: "Referrer", cell: ({ referrer }) => labelOf("referrer", referrer) },
  { header: "Country", secondary: true, cell: ({ country }) => labelOf("country", country) },
  {
    header: "Browser",
    secondary: true,
    cell: ({ browser, os }) => [browser, os].filter(Boolean).join(" on ") || "Unknown",
  },
];

export async function LinkReport({
  caller,
  id,
  query,
}: {
  caller: Caller;
  id: string;
  query: Query;
}): Promise<ReactNode> {
  const days = query.days === "all" ? undefined : (query.days ?? 30);
  const [stats, clicks] = await orNotFound(
    Promise.all([getLinkStats(caller, { id, days }), listClicks(caller, { id, limit: 10 })]),
  );
  const figures = [
    { label: "Clicks", value: formatCount(stats.total_clicks) },
    { label: "Unique clicks", value: formatCount(stats.unique_clicks) },
    { label: "Leads", value: formatCount(stats.total_leads) },
    { label: "Sales", value: formatCount(stats.total_sales) },
    { label: "Revenue", value: formatRevenue(stats.revenue) },
  ];
  return (
    <div className="grid grid-cols-1 gap-5">
      <AutoRefresh everyMs={3000} />
      <Card className="p-5">
        <div className="mb-5 flex flex-wrap items-start justify-between gap-4">
          <Figures figures={figures} />
          <Choices
            label="Period, in UTC days"
            query={query}
            name="days"
            options={[
              ["30", "30 days"],
              ["90", "90 days"],
              ["365", "Year"],
              ["all", "All time"],
            ]}
          />
        </div>
        <SeriesChart
          name="Clicks"
          points={stats.series.map((day) => ({ label: formatDay(day.date), value: day.clicks }))}
        />
        {stats.imported_clicks > 0 && (
          <p className="mt-2 text-muted">
            {formatCount(stats.imported_clicks)} of the clicks were imported, and have no dates.
          </p>
        )}
      </Card>
      <div className="grid grid-cols-1 gap-5 md:grid-cols-2 lg:grid-cols-3">
        {Object.entries(PANELS).map(([dimension, title]) => (
          <Section key={dimension} title={title}>
            <BarList
              empty="No clicks in this period"
              rows={(stats.breakdowns[dimension] ?? []).map((row) => ({
                label: labelOf(dimension, row.value),
                value: row.clicks,
              }))}
            />
          </Section>
        ))}
      </div>
      <Section title="Recent clicks" description="Updates by itself. Bots and link previews are not counted." flush>
        {clicks.data.length > 0 && (
          <Table label="Recent clicks" columns={CLICK_COLUMNS} rows={clicks.data} keyOf={({ click_id }) => click_id} />
        )}
      </Section>
    </div>
  );
}
