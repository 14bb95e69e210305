import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/page-props";
import { AutoRefresh } from "@/app/_ui/auto-refresh";
import { ButtonLink } from "@/app/_ui/button";
import { Card, Section } from "@/app/_ui/card";
import { PageHeader } from "@/app/_ui/page-header";
import { Table } from "@/app/_ui/table";
import { queryStats } from "@/lib/stats/query-stats";
import { requireSite } from "./require-site";
import { VisitorsChart } from "./visitors-chart";

type Row = Awaited<ReturnType<typeof queryStats>>["results"][number];

function Breakdown({ title, rows }: { title: string; rows: Row[] }): ReactNode {
  return (
    <Section title={title} flush>
      <Table
        label={title}
        rows={rows.slice(0, 9)}
        keyOf={({ dimensions }) => String(dimensions)}
        columns={[
          { header: "Name", cell: ({ dimensions }) => String(dimensions[0]) },
          { header: "Visitors", align: "right", cell: ({ metrics }) => String(metrics[0]) },
        ]}
      />
    </Section>
  );
}

export default async function DashboardPage({ params }: PageProps<"org" | "domain">): Promise<ReactNode> {
  const { caller, site, path } = await requireSite(params);
  const today = async (...dimensions: ("time:hour" | "event:page" | "visit:source")[]): Promise<Row[]> =>
    (
      await queryStats(caller, {
        site_id: site.domain,
        date_range: "day",
        metrics: ["visitors", "pageviews"],
        dimensions,
      })
    ).results;
  const [[totals], hours, sources, pages] = await Promise.all([
    today(),
    today("time:hour"),
    today("visit:source"),
    today("event:page"),
  ]);
  const points = Array.from({ length: 24 }, (_, index) => {
    const hour = `${String(index).padStart(2, "0")}:00`;
    return {
      hour,
      visitors: Number(hours.find(({ dimensions }) => String(dimensions[0]).includes(` ${hour}`))?.metrics[0] ?? 0),
    };
  });
  return (
    <>
      <AutoRefresh everyMs={1500} />
      <PageHeader title={site.domain} description="Today">
        <ButtonLink href={`${path}/setup`}>Snippet</ButtonLink>
        <ButtonLink href={`${path}/settings`}>Settings</ButtonLink>
      </PageHeader>
      <Card className="mb-5 p-5">
        <dl className="mb-6 flex gap-10">
          {["Visitors", "Pageviews"].map((label, index) => (
            <div key={label}>
              <dt className="text-muted">{label}</dt>
              <dd data-testid={label.toLowerCase()} className="font-semibold text-2xl">
                {String(totals?.metrics[index])}
              </dd>
            </div>
          ))}
        </dl>
        <VisitorsChart points={points} />
      </Card>
      <div className="grid gap-5 md:grid-cols-2">
        <Breakdown title="Top sources" rows={sources} />
        <Breakdown title="Top pages" rows={pages} />
      </div>
    </>
  );
}
