import { Download, SearchX } from "lucide-react";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import { allPages } from "@/app/_server/all-pages";
import type { PageProps } from "@/app/_server/page-props";
import { orNotFound, requireMember } from "@/app/_server/session";
import { buttonClasses } from "@/app/_ui/button";
import { Card } from "@/app/_ui/card";
import { EmptyState } from "@/app/_ui/empty-state";
import { Notice } from "@/app/_ui/notice";
import { PageHeader } from "@/app/_ui/page-header";
import type { AuditEventView } from "@/lib/audit/audit-event";
import { auditFiltersSchema } from "@/lib/audit/audit-filters";
import { type AuditActor, listAuditActors, listAuditNames } from "@/lib/audit/list-actors";
import { listAuditActions, listAuditEvents } from "@/lib/audit/list-audit-events";
import { describeActor } from "@/lib/catalogue/describe-audit-event";
import { AdoptZone } from "./adopt-zone";
import { EventList, Pager } from "./event-list";
import { FilterBar } from "./filter-bar";
import { periodsIn } from "./periods";
import { VerifyButton } from "./verify-button";

export const metadata: Metadata = { title: "Audit log" };

function readFilters(query: Awaited<PageProps["searchParams"]>): { filters: Record<string, string>; unread: string[] } {
  const filters: Record<string, string> = {};
  const unread: string[] = [];
  for (const [name, schema] of Object.entries(auditFiltersSchema.shape)) {
    if (!query[name]) continue;
    const value = schema.safeParse(query[name]).data;
    if (value === undefined) unread.push(name);
    else if (value) filters[name] = String(value);
  }
  return { filters, unread };
}

function actorChoices(actors: AuditActor[], names: Record<string, string>): { id: string; label: string }[] {
  function labelOf({ id, type, label }: AuditActor): string {
    if (!label) return `${describeActor({ actor_type: type, actor_label: null })} (${id.slice(-6)})`;
    return names[id] ? `${names[id]} (${label})` : describeActor({ actor_type: type, actor_label: label });
  }
  const isKey = ({ type }: AuditActor): number => Number(type === "api_key");
  return actors
    .toSorted((a, b) => isKey(a) - isKey(b) || labelOf(a).localeCompare(labelOf(b)))
    .map((actor) => ({ id: actor.id, label: labelOf(actor) }));
}

function chipsOf(
  filters: Record<string, string>,
  events: AuditEventView[],
  actors: { id: string; label: string }[],
): { name: string; label: string }[] {
  const nameOf = (id: string): string =>
    actors.find((actor) => actor.id === id)?.label ??
    events.find(({ target_id }) => target_id === id)?.target_label ??
    id;
  return Object.entries({ involving: "History of", target_id: "About", address: "From" }).flatMap(([name, phrase]) =>
    filters[name] ? { name, label: `${phrase} ${nameOf(filters[name])}` } : [],
  );
}

export default async function AuditPage({ params, searchParams }: PageProps<"org">): Promise<ReactNode> {
  const { caller, organization } = await requireMember((await params).org);
  const query = await searchParams;
  const { filters, unread } = readFilters(query);
  const { data, next_cursor } = await orNotFound(listAuditEvents(caller, { ...filters, cursor: query.cursor }));
  const [found, names, actions] = await Promise.all([
    allPages((page) => listAuditActors(caller, page)),
    listAuditNames(caller, {}),
    listAuditActions(caller, {}),
  ]);
  const actors = actorChoices(found, names);
  const { timezone = "UTC" } = filters;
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
      <AdoptZone />
      <FilterBar
        path={path}
        loaded={filters}
        actors={actors}
        actions={actions.data}
        periods={periodsIn(timezone)}
        chips={chipsOf(filters, data, actors)}
      />
      {unread.length > 0 && (
        <Notice tone="warning" className="mb-4">
          These filters could not be read and were left out: {unread.join(", ")}.
        </Notice>
      )}
      <Card>
        {data.length > 0 ? (
          <EventList events={data} logPath={path} timezone={timezone} names={names} />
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
