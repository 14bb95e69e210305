import { Bot } from "lucide-react";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/page-props";
import { orNotFound } from "@/app/_server/session";
import { Section } from "@/app/_ui/card";
import { formatCount, formatRevenue } from "@/app/_ui/format";
import { type Column, Table } from "@/app/_ui/table";
import { CRAWLER_DAYS, type CrawlerView, listCrawlers } from "@/lib/shield/crawlers/list-crawlers";
import { PURPOSE_LABELS } from "@/lib/shield/crawlers/purposes";
import { LogPeriod, readLogPeriod } from "../log-period";
import { NeedsLog } from "../needs-log";
import { requireShield } from "../require-shield";

function CrawlerName({ name, operator, purpose, pages }: CrawlerView): ReactNode {
  return (
    <details>
      <summary className="rounded">
        <span className="font-medium">{name}</span>
        <span className="block text-[13px] text-muted">
          {operator} · {PURPOSE_LABELS[purpose]}
        </span>
      </summary>
      <ol className="mt-2 grid gap-1 text-[13px]">
        {pages.map(({ path, requests }) => (
          <li key={path} className="flex justify-between gap-4">
            <span className="wrap-anywhere">{path}</span>
            <span className="text-muted tabular-nums">{formatCount(requests)}</span>
          </li>
        ))}
        {pages.length === 0 && <li className="text-muted">It read no page.</li>}
      </ol>
    </details>
  );
}

function Figure({ value, note }: { value: number | null; note?: string | null }): ReactNode {
  return (
    <>
      {value === null ? "–" : formatCount(value)}
      {note && <span className="block text-[13px] text-muted">{note}</span>}
    </>
  );
}

const COLUMNS: Column<CrawlerView>[] = [
  { header: "Crawler", cell: (crawler) => <CrawlerName {...crawler} /> },
  { header: "Requests", align: "right", cell: ({ requests }) => formatCount(requests) },
  {
    header: "Genuine",
    align: "right",
    secondary: true,
    cell: ({ verified, impostors }) => (
      <Figure
        value={verified + impostors > 0 ? verified : null}
        note={impostors > 0 ? `${formatCount(impostors)} fake` : null}
      />
    ),
  },
  { header: "Visits", align: "right", cell: ({ visits, source }) => <Figure value={visits} note={source} /> },
  {
    header: "Sales",
    align: "right",
    secondary: true,
    cell: ({ sales, revenue }) => <Figure value={sales} note={revenue.length > 0 ? formatRevenue(revenue) : null} />,
  },
];

export default async function CrawlersPage({ params, searchParams }: PageProps<"org" | "domain">): Promise<ReactNode> {
  const { caller, slug, domain } = await requireShield(params);
  const period = readLogPeriod(await searchParams);
  const { data } = await orNotFound(listCrawlers(caller, { domain, ...period.range }));
  return (
    <>
      <LogPeriod period={period} keptDays={CRAWLER_DAYS} />
      <Section
        title="Crawlers and AI agents"
        description="Who reads the site, and the visits and sales that come back from there. Crawlers of one source share those. Open a name for its pages."
        flush
      >
        {data.length > 0 ? (
          <Table label="Crawlers" columns={COLUMNS} rows={data} keyOf={({ name }) => name} />
        ) : (
          <NeedsLog slug={slug} domain={domain} icon={Bot} title="No crawler in this period" />
        )}
      </Section>
    </>
  );
}
