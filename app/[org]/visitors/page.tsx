import { Users } from "lucide-react";
import type { Metadata } from "next";
import Link from "next/link";
import type { ReactNode } from "react";
import { chosenSite } from "@/app/_server/chosen-site";
import { conversionExample } from "@/app/_server/examples";
import type { PageProps } from "@/app/_server/page-props";
import { orNotFound, requireMember } from "@/app/_server/session";
import { keepingSite } from "@/app/_shell/places";
import { ButtonLink } from "@/app/_ui/button";
import { Card } from "@/app/_ui/card";
import { EmptyState } from "@/app/_ui/empty-state";
import { formatRevenue } from "@/app/_ui/format";
import { KeyCaption } from "@/app/_ui/key-caption";
import { PageHeader } from "@/app/_ui/page-header";
import { Choices, hrefWith, Pager } from "@/app/_ui/query-links";
import { SearchBox } from "@/app/_ui/search-box";
import { type Column, Table } from "@/app/_ui/table";
import { Time } from "@/app/_ui/time";
import { listVisitors } from "@/lib/visitors/list-visitors";
import { visitorName } from "./visitor-name";

export const metadata: Metadata = { title: "People" };

export default async function VisitorsPage({ params, searchParams }: PageProps<"org">): Promise<ReactNode> {
  const [{ org }, query] = await Promise.all([params, searchParams]);
  const { caller } = await requireMember(org);
  const site = (await chosenSite(caller, query))?.domain;
  const { data: visitors, next_cursor } = await orNotFound(listVisitors(caller, { ...query, site_id: site }));
  const isFiltered = Boolean(query.search || query.link_id);
  const columns: Column<(typeof visitors)[number]>[] = [
    {
      header: "Person",
      cell: (visitor) => (
        <Link
          href={keepingSite(`/${org}/visitors/${visitor.id}`, site)}
          prefetch={false}
          className="wrap-anywhere font-medium hover:underline"
        >
          {visitorName(visitor)}
        </Link>
      ),
    },
    { header: "First source", secondary: true, cell: ({ first_source }) => first_source ?? "–" },
    { header: "Last seen", secondary: true, cell: ({ last_seen_at }) => <Time value={last_seen_at} /> },
    { header: "Revenue", align: "right", cell: ({ revenue }) => formatRevenue(revenue) },
  ];
  return (
    <>
      <PageHeader
        title="People"
        topic="visitors"
        description="Your leads and customers, and browsers with the identity cookie. A dashboard's visitors are everybody, counted without one."
      />
      <div className="mb-4 flex flex-wrap items-center gap-3">
        <SearchBox label="Search by name, email or id" query={query} />
        <Choices
          label="Who"
          query={query}
          name="identified"
          options={[
            ["false", "Everyone"],
            ["true", "Identified"],
          ]}
        />
        {query.link_id && (
          <ButtonLink size="small" href={hrefWith(query, { link_id: undefined, conversion: undefined })}>
            Clear filter: {query.conversion === "sale" ? "customers" : "leads"} of one link
          </ButtonLink>
        )}
      </div>
      <Card>
        {visitors.length > 0 ? (
          <Table label="People" columns={columns} rows={visitors} keyOf={({ id }) => id} />
        ) : isFiltered ? (
          <EmptyState icon={Users} title="Nobody matches">
            <ButtonLink href={keepingSite(`/${org}/visitors`, site)}>Show everyone</ButtonLink>
          </EmptyState>
        ) : (
          <EmptyState
            icon={Users}
            title="No people yet"
            description="They appear when your server reports a lead or a sale, or when a site switches on identity in its settings."
            topic="guides/link-to-sale"
            example={{
              caption: <KeyCaption slug={org}>This reports a test lead.</KeyCaption>,
              code: conversionExample("lead", site),
            }}
          />
        )}
      </Card>
      <Pager query={query} next={next_cursor} />
    </>
  );
}
