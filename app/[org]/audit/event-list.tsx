import { ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import { Badge } from "@/app/_ui/badge";
import { ButtonLink } from "@/app/_ui/button";
import { Time } from "@/app/_ui/time";
import type { AuditEventView } from "@/lib/audit/audit-event";
import { describeActor, describeAuditEvent } from "@/lib/catalogue/describe-audit-event";
import { EventDetail } from "./event-detail";

/** A sentence for each entry, which opens to show all of it. */
export function EventList({ events, logPath }: { events: AuditEventView[]; logPath?: string }): ReactNode {
  return (
    <ol aria-label="Entries" className="divide-y overflow-hidden rounded-xl">
      {events.map((event) => (
        <li key={event.id}>
          <details className="group">
            <summary className="flex list-none items-start gap-2.5 px-4 py-3 -outline-offset-2 hover:bg-subtle/60 [&::-webkit-details-marker]:hidden">
              <ChevronRight aria-hidden className="mt-0.5 size-4 shrink-0 text-muted transition group-open:rotate-90" />
              <span className="flex min-w-0 flex-1 flex-wrap items-baseline gap-x-4 gap-y-0.5">
                <span className="wrap-anywhere min-w-0 flex-1 basis-64">
                  <span className="font-medium">{describeActor(event)}</span> {describeAuditEvent(event)}{" "}
                  {event.outcome !== "success" && <Badge tone="danger">{event.outcome}</Badge>}
                </span>
                <span className="text-muted text-xs max-md:hidden">{event.address}</span>
                <span className="text-[13px] text-muted tabular-nums">
                  <Time value={event.occurred_at} />
                </span>
              </span>
            </summary>
            <EventDetail event={event} logPath={logPath} />
          </details>
        </li>
      ))}
    </ol>
  );
}

interface PagerProps {
  path: string;
  query: Record<string, string>;
  isFirst: boolean;
  nextCursor: string | null;
}

export function Pager({ path, query, isFirst, nextCursor }: PagerProps): ReactNode {
  return (
    <div className="mt-4 flex justify-end gap-2 empty:hidden">
      {!isFirst && (
        <ButtonLink href={`${path}?${new URLSearchParams(query)}`} prefetch={false}>
          Newest
        </ButtonLink>
      )}
      {nextCursor && (
        <ButtonLink href={`${path}?${new URLSearchParams({ ...query, cursor: nextCursor })}`} prefetch={false}>
          Older
        </ButtonLink>
      )}
    </div>
  );
}
