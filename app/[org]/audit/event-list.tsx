import { ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import { Badge } from "@/app/_ui/badge";
import { ButtonLink } from "@/app/_ui/button";
import { describeDevice } from "@/lib/accounts/describe-device";
import type { AuditEventView } from "@/lib/audit/audit-event";
import { describeActor, describeAuditEvent } from "@/lib/catalogue/describe-audit-event";
import { describeAddress } from "./describe-address";
import { EventDetail } from "./event-detail";

interface ListContext {
  logPath?: string;
  timezone: string;
  /** People's names by their ids. */
  names?: Record<string, string>;
}

function describeOrigin({ address, user_agent }: AuditEventView): string {
  return [address && describeAddress(address), user_agent && describeDevice(user_agent)].filter(Boolean).join(" · ");
}

function Entry({
  event,
  time,
  logPath,
  timezone,
  names,
}: ListContext & { event: AuditEventView; time: string }): ReactNode {
  // An entry whose label has been erased stays nameless.
  const name = event.actor_label && names?.[event.actor_id ?? ""];
  return (
    <details className="group">
      <summary className="flex list-none items-start gap-2.5 px-4 py-2.5 -outline-offset-2 hover:bg-subtle/60 [&::-webkit-details-marker]:hidden">
        <ChevronRight aria-hidden className="mt-0.5 size-4 shrink-0 text-muted transition group-open:rotate-90" />
        <span className="flex min-w-0 flex-1 flex-wrap items-baseline gap-x-4 gap-y-0.5">
          <span className="wrap-anywhere min-w-0 flex-1 basis-64">
            <span className="font-medium" title={event.actor_label ?? undefined}>
              {name || describeActor(event)}
            </span>{" "}
            {describeAuditEvent(event)} {event.outcome !== "success" && <Badge tone="danger">{event.outcome}</Badge>}
          </span>
          <span className="wrap-anywhere text-muted text-xs">{describeOrigin(event)}</span>
        </span>
        <time dateTime={event.occurred_at} className="text-[13px] text-muted tabular-nums">
          {time}
        </time>
      </summary>
      <EventDetail event={event} logPath={logPath} timezone={timezone} />
    </details>
  );
}

/** A sentence for each entry, which opens to show all of it, under a heading for each day. */
export function EventList({ events, ...context }: ListContext & { events: AuditEventView[] }): ReactNode {
  const dayFormat = new Intl.DateTimeFormat("en-GB", { dateStyle: "full", timeZone: context.timezone });
  const timeFormat = new Intl.DateTimeFormat("en-GB", { timeStyle: "medium", timeZone: context.timezone });
  const dayOf = ({ occurred_at }: AuditEventView): string => dayFormat.format(new Date(occurred_at));
  return (
    <div className="divide-y overflow-hidden rounded-xl">
      {[...new Set(events.map(dayOf))].map((day) => (
        <div key={day}>
          <h2 className="border-b bg-subtle px-4 py-2 font-medium text-[13px] text-muted">{day}</h2>
          <ol aria-label={`Entries of ${day}`} className="divide-y">
            {events
              .filter((event) => dayOf(event) === day)
              .map((event) => (
                <li key={event.id}>
                  <Entry event={event} time={timeFormat.format(new Date(event.occurred_at))} {...context} />
                </li>
              ))}
          </ol>
        </div>
      ))}
    </div>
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
