import { Route } from "lucide-react";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import { chosenSite } from "@/app/_server/chosen-site";
import { conversionExample } from "@/app/_server/examples";
import type { PageProps } from "@/app/_server/page-props";
import { organizationZone, type PagePeriod, readPeriod } from "@/app/_server/period";
import { orNotFound, requireMember } from "@/app/_server/session";
import { ATTRIBUTION_GROUPS, attributionColumns, hrefOfCredit } from "@/app/_ui/attribution-table";
import { Card } from "@/app/_ui/card";
import { EmptyState } from "@/app/_ui/empty-state";
import { Figures } from "@/app/_ui/figures";
import { formatCount, formatRevenue } from "@/app/_ui/format";
import { KeyCaption } from "@/app/_ui/key-caption";
import { PageHeader } from "@/app/_ui/page-header";
import { PeriodControl } from "@/app/_ui/period-control";
import { Choices, type Query } from "@/app/_ui/query-links";
import { Table } from "@/app/_ui/table";
import type { SalesReport } from "@/lib/dashboard/report-sales";
import type { Caller } from "@/lib/platform/operations/caller";
import { reportAttribution } from "@/lib/visitors/attribution/report-attribution";
import { Cohorts } from "./cohorts";

export const metadata: Metadata = { title: "Attribution" };

type Report = SalesReport & { period: PagePeriod };

/** The usual period ends yesterday. While it is empty, today is shown in its place, so that a first sale is seen. */
async function loadReport(caller: Caller, query: Query, timezone: string): Promise<Report> {
  async function reportOver(period: PagePeriod): Promise<Report> {
    return { period, ...(await reportAttribution(caller, { ...query, since: period.since, until: period.until })) };
  }
  const asked = await reportOver(readPeriod(query, timezone));
  if (asked.rows.length > 0 || query.period || query.days) return asked;
  const today = await reportOver(readPeriod(query, timezone, "day"));
  return today.rows.length > 0 ? today : asked;
}

export default async function AttributionPage({ params, searchParams }: PageProps<"org">): Promise<ReactNode> {
  const [{ org: slug }, query] = await Promise.all([params, searchParams]);
  const { caller } = await requireMember(slug);
  const site = await chosenSite(caller, query);
  const timezone = site?.timezone ?? (await organizationZone(caller));
  const { period, rows, total } = await orNotFound(loadReport(caller, { site_id: site?.domain, ...query }, timezone));
  const scope = { slug, site: site?.domain, params: period.params };
  const columns = attributionColumns((group) => hrefOfCredit(scope, String(query.group_by), group));
  const figures = [
    { label: "Leads", value: formatCount(total.leads) },
    { label: "Sales", value: formatCount(total.sales) },
    { label: "Revenue, less refunds", value: formatRevenue(total.revenue) },
  ];
  return (
    <>
      <PageHeader
        title="Attribution"
        topic="visitors#reports"
        description="What earned the leads and sales that your server reported."
      >
        <PeriodControl period={period} />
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
          <Table label="Attribution" columns={columns} rows={rows} keyOf={({ group }) => group ?? ""} />
        ) : (
          <EmptyState
            icon={Route}
            title="No leads or sales in this period"
            topic="guides/link-to-sale"
            example={{
              caption: (
                <KeyCaption slug={slug}>
                  This reports a test sale for today. Forgetting its customer under People removes it.
                </KeyCaption>
              ),
              code: conversionExample("sale", site?.domain),
            }}
          />
        )}
        {rows.length > 0 && (
          <p className="border-t px-5 py-3 text-muted text-xs">
            Credit goes to the visits and clicks of the 90 days before each. A dashboard's goal revenue is what browsers
            sent and knows no refunds, so it can differ.
          </p>
        )}
      </Card>
      {!site && <Cohorts caller={caller} query={query} />}
    </>
  );
}
