import { EyeOff } from "lucide-react";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/page-props";
import { Section } from "@/app/_ui/card";
import { Figures } from "@/app/_ui/figures";
import { formatCount } from "@/app/_ui/format";
import { type Column, Table } from "@/app/_ui/table";
import { DETAIL_DAYS } from "@/lib/shield/traffic/days";
import { getNotCounted, type Share } from "@/lib/shield/traffic/get-not-counted";
import { LogPeriod, readLogPeriod } from "../log-period";
import { NeedsLog } from "../needs-log";
import { requireShield } from "../require-shield";

function ShareTable({ header, rows }: { header: string; rows: (Share & { name: string })[] }): ReactNode {
  const columns: Column<(typeof rows)[number]>[] = [
    { header, cell: ({ name }) => <span className="wrap-anywhere">{name}</span> },
    { header: "Page loads", align: "right", cell: ({ page_loads }) => formatCount(page_loads) },
    { header: "Not counted", align: "right", cell: ({ percent }) => `${percent}%` },
  ];
  return (
    <Table label={`Not counted, by ${header.toLowerCase()}`} columns={columns} rows={rows} keyOf={({ name }) => name} />
  );
}

export default async function NotCountedPage({
  params,
  searchParams,
}: PageProps<"org" | "domain">): Promise<ReactNode> {
  const { caller, slug, domain } = await requireShield(params);
  const period = readLogPeriod(await searchParams);
  const { estimate, browsers, pages_without_snippet: pages } = await getNotCounted(caller, { domain, ...period.range });
  const figures = [
    { label: "Estimated share not counted", value: `about ${Math.round(estimate.percent ?? 0)}%` },
    { label: "Page loads examined", value: formatCount(estimate.page_loads) },
    { label: "Without a pageview", value: formatCount(estimate.not_counted) },
  ];
  return (
    <>
      <LogPeriod period={period} keptDays={DETAIL_DAYS} />
      <Section
        title="Not counted"
        description="An estimate of the real page loads that sent no pageview. A load is taken for real when the same browser also fetched the page's scripts, styles or images. Content blockers, a missing snippet and an address that changes all count here."
      >
        {estimate.page_loads > 0 ? (
          <Figures figures={figures} />
        ) : (
          <NeedsLog slug={slug} domain={domain} icon={EyeOff} title="No page load was examined in this period" />
        )}
      </Section>
      {pages.length > 0 && (
        <Section
          title="Pages that seem to lack the snippet"
          description="Nearly none of their loads sent a pageview."
          flush
        >
          <ShareTable header="Page" rows={pages.map((page) => ({ ...page, name: page.path }))} />
        </Section>
      )}
      {browsers.length > 0 && (
        <Section title="By browser" flush>
          <ShareTable header="Browser" rows={browsers.map((row) => ({ ...row, name: row.browser }))} />
        </Section>
      )}
    </>
  );
}
