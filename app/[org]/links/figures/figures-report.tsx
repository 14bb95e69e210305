import { X } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { BarList } from "@/app/_ui/bar-list";
import { ButtonLink } from "@/app/_ui/button";
import { Card, Section } from "@/app/_ui/card";
import { Figures } from "@/app/_ui/figures";
import { formatCount, formatDay, formatRevenue, withoutScheme } from "@/app/_ui/format";
import { Mark } from "@/app/_ui/marks/mark";
import { hrefWith } from "@/app/_ui/query-links";
import { SeriesChart } from "@/app/_ui/series-chart";
import { type Column, Table } from "@/app/_ui/table";
import type { LinkFigures } from "@/lib/links/figures/figures-schema";
import { EMPTY_VALUE, labelOf } from "./labels";
import { LinkPeriod } from "./link-period";
import type { FiguresView } from "./read-view";

const PANELS = {
  referrer: "Referrers",
  country: "Countries",
  device: "Devices",
  browser: "Browsers",
  os: "Systems",
  trigger: "Clicks and scans",
};

const VARIANT_COLUMNS: Column<LinkFigures["variants"][number]>[] = [
  {
    header: "Destination",
    cell: ({ url }) => <span className="wrap-anywhere line-clamp-2 min-w-32">{withoutScheme(url)}</span>,
  },
  { header: "Weight", align: "right", secondary: true, cell: ({ weight }) => weight ?? "Removed" },
  { header: "Clicks", align: "right", cell: ({ clicks }) => formatCount(clicks) },
  { header: "Leads", align: "right", cell: ({ total_leads }) => formatCount(total_leads) },
  { header: "Sales", align: "right", cell: ({ total_sales }) => formatCount(total_sales) },
  { header: "Revenue", align: "right", cell: ({ revenue }) => formatRevenue(revenue) },
];

interface FiguresReportProps {
  view: FiguresView;
  figures: LinkFigures;
  /** The list of the people behind the leads and sales, if the reader may see it. */
  peopleHref?: string;
  /** Controls beside the period's. */
  children?: ReactNode;
}

function pointsOf({ series, hours }: LinkFigures): { label: string; value: number }[] {
  if (series.length === 1) return hours.map((value, hour) => ({ label: `${hour}:00`, value }));
  return series.map(({ date, clicks }) => ({ label: formatDay(date), value: clicks }));
}

export function FiguresReport({ view, figures, peopleHref, children }: FiguresReportProps): ReactNode {
  const { query } = view;
  const people = (count: number, conversion: string): ReactNode =>
    peopleHref && count > 0 ? (
      <Link
        href={`${peopleHref}&conversion=${conversion}`}
        prefetch={false}
        className="text-accent underline decoration-1 underline-offset-4"
      >
        {formatCount(count)}
      </Link>
    ) : (
      formatCount(count)
    );
  return (
    <>
      <div className="flex flex-wrap items-center gap-2">
        {children}
        {Object.entries(PANELS)
          .filter(([dimension]) => query[dimension])
          .map(([dimension, title]) => (
            <ButtonLink key={dimension} size="small" href={hrefWith(query, { [dimension]: undefined })}>
              <span className="sr-only">Clear filter </span>
              <span className="max-w-56 truncate">
                {title}: {labelOf(dimension, String(query[dimension]))}
              </span>
              <X aria-hidden />
            </ButtonLink>
          ))}
        <div className="ml-auto flex max-sm:w-full">
          <LinkPeriod period={view.period} />
        </div>
      </div>
      <Card className="grid grid-cols-1 gap-5 p-5">
        <Figures
          figures={[
            { label: "Clicks", value: formatCount(figures.total_clicks) },
            { label: "Unique clicks", value: formatCount(figures.unique_clicks) },
            { label: "Leads", value: people(figures.total_leads, "lead") },
            { label: "Sales", value: people(figures.total_sales, "sale") },
            { label: "Revenue", value: formatRevenue(figures.revenue) },
          ]}
        />
        <SeriesChart name="Clicks" points={pointsOf(figures)} />
        {figures.imported_clicks > 0 && (
          <p className="text-[13px] text-muted">
            {formatCount(figures.imported_clicks)} of the clicks were imported. They have no dates, so only All time
            counts them.
          </p>
        )}
      </Card>
      {figures.variants.length > 0 && (
        <Section title="A/B test" flush>
          <Table label="A/B destinations" columns={VARIANT_COLUMNS} rows={figures.variants} keyOf={({ url }) => url} />
        </Section>
      )}
      <div className="grid grid-cols-1 gap-5 md:grid-cols-2 lg:grid-cols-3">
        {Object.entries(PANELS).map(([dimension, title]) => (
          <Section key={dimension} title={title}>
            <BarList
              empty="No clicks in this period"
              rows={(figures.breakdowns[dimension] ?? []).map(({ value, clicks }) => ({
                label: labelOf(dimension, value),
                value: clicks,
                mark: (
                  <Mark dimension={dimension} value={dimension === "country" ? value : labelOf(dimension, value)} />
                ),
                href: hrefWith(query, { [dimension]: value || EMPTY_VALUE }),
              }))}
            />
          </Section>
        ))}
      </div>
    </>
  );
}
