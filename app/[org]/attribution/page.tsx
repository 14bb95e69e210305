import { Route } from "lucide-react";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/page-props";
import { orNotFound, requireMember } from "@/app/_server/session";
import { ATTRIBUTION_COLUMNS, ATTRIBUTION_GROUPS } from "@/app/_ui/attribution-table";
import { Card } from "@/app/_ui/card";
import { EmptyState } from "@/app/_ui/empty-state";
import { Figures } from "@/app/_ui/figures";
import { formatCount, formatRevenue } from "@/app/_ui/format";
import { PageHeader } from "@/app/_ui/page-header";
import { Choices } from "@/app/_ui/query-links";
import { Table } from "@/app/_ui/table";
import { ago, DAY } from "@/lib/platform/durations";
import { reportAttribution } from "@/lib/visitors/attribution/report-attribution";
import { Cohorts } from "./cohorts";

export const metadata: Metadata = { title: "Attribution" };

const PERIODS: [string, string][] = [
  ["30", "30 days"],
  ["90", "90 days"],
  ["365", "Year"],
  ["all", "All time"],
];

export default async function AttributionPage({ params, searchParams }: PageProps<"org">): Promise<ReactNode> {
  const { caller } = await requireMember((await params).org);
  const query = await searchParams;
  const days = Number(PERIODS.find(([value]) => value === query.days)?.[0] ?? 30);
  const { rows, total } = await orNotFound(
    reportAttribution(caller, { ...query, since: days ? ago(days * DAY).toISOString() : undefined }),
  );
  const figures = [
    { label: "Leads", value: formatCount(total.leads) },
    { label: "Sales", value: formatCount(total.sales) },
    { label: "Revenue, less refunds", value: formatRevenue(total.revenue) },
  ];
  return (
    <>
      <PageHeader
        title="Attribution"
        description="What earned your leads and sales, among the visits of the 90 days before each."
      >
        <Choices label="Period" query={query} name="days" options={PERIODS} />
      </PageHeader>
      <Card className="mb-5">
        <div className="flex flex-wrap items-center justify-between gap-4 border-b p-5">
          <Figures figures={figures} />
          <div className="flex flex-wrap gap-2">
            <Choices label="Group by" query={query} name="group_by" options={ATTRIBUTION_GROUPS} />
            <Choices
              label="Model"
              query={query}
              name="model"
              options={[
                ["last_touch", "Last touch"],
                ["first_touch", "First touch"],
                ["linear", "Linear"],
              ]}
            />
          </div>
        </div>
        {rows.length > 0 ? (
          <Table label="Attribution" columns={ATTRIBUTION_COLUMNS} rows={rows} keyOf={({ group }) => group ?? ""} />
        ) : (
          <EmptyState
            icon={Route}
            title="No leads or sales in this period"
            description="Your server reports them to POST /api/v1/events."
          />
        )}
      </Card>
      <Cohorts caller={caller} query={query} />
    </>
  );
}
