import Link from "next/link";
import type { ReactNode } from "react";
import { Temporal } from "temporal-polyfill";
import { z } from "zod";
import { buttonClasses } from "@/app/_ui/button";
import type { AuditEventView } from "@/lib/audit/audit-event";
import { describeAddress } from "./describe-address";

const values = z.record(z.string(), z.unknown());
const changeSchema = z.looseObject({ before: values, after: values });
const archivedSchema = z.object({ first: z.number(), archived: z.literal(true) });

function show(value: unknown): string {
  return typeof value === "string" ? value : (JSON.stringify(value) ?? "none");
}

function Facts({ facts }: { facts: [name: string, value: ReactNode][] }): ReactNode {
  return facts
    .filter(([, value]) => value)
    .map(([name, value]) => (
      <div key={name} className="grid grid-cols-[6.5rem_minmax(0,1fr)] gap-3">
        <dt className="wrap-anywhere text-muted">{name}</dt>
        <dd className="wrap-anywhere">{value}</dd>
      </div>
    ));
}

function differences({ before, after }: z.output<typeof changeSchema>): [string, ReactNode][] {
  const changed = Object.keys({ ...before, ...after }).filter((key) => show(before[key]) !== show(after[key]));
  return changed.map((key) => [
    key,
    <span key={key}>
      <del className="rounded bg-danger-soft px-1 py-0.5 text-danger">{show(before[key])}</del> →{" "}
      <ins className="rounded bg-positive-soft px-1 py-0.5 text-positive no-underline">{show(after[key])}</ins>
    </span>,
  ]);
}

interface EventDetailProps {
  event: AuditEventView;
  /** With the log's path, values lead to the log filtered by them. */
  logPath?: string;
  timezone: string;
}

export function EventDetail({ event, logPath, timezone }: EventDetailProps): ReactNode {
  function filterLink(name: string, value: string | null, note: string | null, label?: string | null): ReactNode {
    if (!value) return note;
    const href = `${logPath}?${new URLSearchParams({ [name]: value, timezone })}`;
    return (
      <>
        {logPath ? (
          <Link href={href} prefetch={false} className="link">
            {label ?? value}
          </Link>
        ) : (
          (label ?? value)
        )}
        {note && ` (${note})`}
      </>
    );
  }
  const change = changeSchema.safeParse(event.metadata).data;
  const rest = Object.entries(values.safeParse(event.metadata).data ?? {}).filter(
    ([key]) => !change || (key !== "before" && key !== "after"),
  );
  const archive = event.action === "audit.prune" && archivedSchema.safeParse(event.metadata).data;
  return (
    <div className="grid gap-x-8 gap-y-4 border-t bg-canvas px-5 py-4 text-[13px] lg:grid-cols-2">
      <dl className="grid content-start gap-1.5">
        <Facts
          facts={[
            ["Entry", `#${event.sequence}`],
            ["Time", Temporal.Instant.from(event.occurred_at).toString({ timeZone: timezone })],
            ["Action", filterLink("action", event.action, event.outcome)],
            [
              "Actor",
              filterLink(
                "actor_id",
                event.actor_id,
                [event.actor_type, event.actor_role].filter(Boolean).join(", "),
                event.actor_label,
              ),
            ],
            ["Target", filterLink("target_id", event.target_id, event.target_type, event.target_label)],
            ["Address", filterLink("address", event.address, null, event.address && describeAddress(event.address))],
            ["User agent", event.user_agent],
            ["Request", event.request_id],
          ]}
        />
      </dl>
      <div>
        <dl className="grid gap-2 font-mono">
          <Facts facts={change ? differences(change) : []} />
          <Facts facts={rest.map(([key, value]) => [key, show(value)])} />
        </dl>
        {archive && logPath && (
          <a
            href={`${logPath}/archives/${archive.first}`}
            download
            className={buttonClasses({ size: "small", className: "mt-3" })}
          >
            Download archive
          </a>
        )}
      </div>
    </div>
  );
}
