import { Users } from "lucide-react";
import type { Metadata } from "next";
import Link from "next/link";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/page-props";
import { orNotFound, requireMember } from "@/app/_server/session";
import { ButtonLink } from "@/app/_ui/button";
import { Card } from "@/app/_ui/card";
import { EmptyState } from "@/app/_ui/empty-state";
import { formatRevenue } from "@/app/_ui/format";
import { PageHeader } from "@/app/_ui/page-header";
import { Choices, hrefWith, Pager } from "@/app/_ui/query-links";
import { SearchBox } from "@/app/_ui/search-box";
import { type Column, Table } from "@/app/_ui/table";
import { Time } from "@/app/_ui/time";
import { listVisitors } from "@/lib/visitors/list-visitors";
import { visitorName } from "./visitor-name";

export const metadata: Metadata = { title: "Visitors" };

const HOW_TO_START =
  "Sites are cookieless until you switch on identity in their settings. Leads and sales sent to the API appear here too.";

export default async function VisitorsPage({ params, searchParams }: PageProps<"org">): Promise<ReactNode> {
  const [{ org }, query] = await Promise.all([params, searchParams]);
  const { caller } = await requireMember(org);
  const { data: visitors, next_cursor } = await orNotFound(listVisitors(caller, query));
  const columns: Column<(typeof visitors)[number]>[] = [
    {
      header: "Visitor",
      cell: (visitor) => (
        <Link
          href={`/${org}/visitors/${visitor.id}`}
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
      <PageHeader title="Visitors" />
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
          <Table label="Visitors" columns={columns} rows={visitors} keyOf={({ id }) => id} />
        ) : (
          <EmptyState
            icon={Users}
            title={query.search || query.link_id ? "No visitor matches" : "No visitors yet"}
            description={!query.search && !query.link_id && HOW_TO_START}
          />
        )}
      </Card>
      <Pager query={query} next={next_cursor} />
    </>
  );
}
