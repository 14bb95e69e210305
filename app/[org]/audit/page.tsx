import { Download, SearchX } from "lucide-react";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/page-props";
import { orNotFound, requireMember } from "@/app/_server/session";
import { buttonClasses } from "@/app/_ui/button";
import { Card } from "@/app/_ui/card";
import { EmptyState } from "@/app/_ui/empty-state";
import { Notice } from "@/app/_ui/notice";
import { PageHeader } from "@/app/_ui/page-header";
import { auditFiltersSchema } from "@/lib/audit/find-events";
import { listAuditActions, listAuditEvents } from "@/lib/audit/list-audit-events";
import { listApiKeys } from "@/lib/organizations/api-keys/list-api-keys";
import { listMembers } from "@/lib/organizations/members/list-members";
import type { Caller } from "@/lib/platform/operations/caller";
import { EventList, Pager } from "./event-list";
import { FilterBar } from "./filter-bar";
import { VerifyButton } from "./verify-button";

export const metadata: Metadata = { title: "Audit log" };

function readFilters(query: Awaited<PageProps["searchParams"]>): { filters: Record<string, string>; unread: string[] } {
  const filters: Record<string, string> = {};
  const unread: string[] = [];
  for (const [name, schema] of Object.entries(auditFiltersSchema.shape)) {
    if (!query[name]) continue;
    const value = schema.safeParse(query[name]).data;
    if (value) filters[name] = value;
    else unread.push(name);
  }
  return { filters, unread };
}

async function actorsOf(caller: Caller): Promise<{ id: string; label: string }[]> {
  const [members, keys] = await Promise.all([listMembers(caller, { limit: 200 }), listApiKeys(caller, { limit: 200 })]);
  return [
    ...members.data.map(({ id, email }) => ({ id, label: email })).sort((a, b) => a.label.localeCompare(b.label)),
    ...keys.data.map(({ id, name }) => ({ id, label: `API key ${name}` })),
  ];
}

export default async function AuditPage({ params, searchParams }: PageProps<"org">): Promise<ReactNode> {
  const { caller, organization } = await requireMember((await params).org);
  const query = await searchParams;
  const { filters, unread } = readFilters(query);
  const { data, next_cursor } = await orNotFound(listAuditEvents(caller, { ...filters, cursor: query.cursor }));
  const [actors, actions] = await Promise.all([actorsOf(caller), listAuditActions(caller, {})]);
  const path = `/${organization.slug}/audit`;
  return (
    <>
      <PageHeader title="Audit log" description="Every change in this organization, and who made it.">
        <VerifyButton slug={organization.slug} />
        {["csv", "ndjson"].map((format) => (
          <a
            key={format}
            href={`${path}/export?${new URLSearchParams({ ...filters, format })}`}
            download
            className={buttonClasses()}
          >
            <Download aria-hidden /> <span className="sr-only">Export as</span> {format.toUpperCase()}
          </a>
        ))}
      </PageHeader>
      <FilterBar key={JSON.stringify(filters)} {...{ path, filters, actors }} actions={actions.data} />
      {unread.length > 0 && (
        <Notice tone="warning" className="mb-4">
          These filters could not be read and were left out: {unread.join(", ")}.
        </Notice>
      )}
      <Card>
        {data.length > 0 ? (
          <EventList events={data} logPath={path} />
        ) : (
          <EmptyState
            icon={SearchX}
            title="No entries match"
            description="Try fewer filters or a longer span of time."
          />
        )}
      </Card>
      <Pager path={path} query={filters} isFirst={!query.cursor} nextCursor={next_cursor} />
    </>
  );
}
