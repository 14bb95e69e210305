import { SearchX } from "lucide-react";
import type { ReactNode } from "react";
import { ButtonLink } from "@/app/_ui/button";
import { Card } from "@/app/_ui/card";
import { EmptyState } from "@/app/_ui/empty-state";
import { Notice } from "@/app/_ui/notice";
import type { Query } from "@/app/_ui/query-links";
import type { AuditEventView } from "@/lib/audit/audit-event";
import type { Page } from "@/lib/platform/operations/paging";
import { AdoptZone } from "./adopt-zone";
import { EventList, Pager } from "./event-list";
import { FilterBar } from "./filter-bar";
import { periodsIn } from "./periods";
import { readFilters } from "./read-filters";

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

interface LogViewerProps {
  path: string;
  query: Query;
  page: Page<AuditEventView>;
  actors: { id: string; label: string }[];
  actions: string[];
  names?: Record<string, string>;
}

/** Filters and entries, of an organization's log or of the instance's. */
export function LogViewer({
  path,
  query,
  page: { data, next_cursor },
  actors,
  actions,
  names,
}: LogViewerProps): ReactNode {
  const { filters, unread } = readFilters(query);
  const { timezone = "UTC" } = filters;
  return (
    <>
      <AdoptZone />
      <FilterBar
        path={path}
        loaded={filters}
        actors={actors}
        actions={actions}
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
          <EmptyState icon={SearchX} title="No entries match" description="Try fewer filters or a longer span of time.">
            <ButtonLink href={path}>Show all entries</ButtonLink>
          </EmptyState>
        )}
      </Card>
      <Pager path={path} query={filters} isFirst={!query.cursor} nextCursor={next_cursor} />
    </>
  );
}
