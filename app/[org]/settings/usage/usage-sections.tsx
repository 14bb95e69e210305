import type { ReactNode } from "react";
import { Section } from "@/app/_ui/card";
import { Notice } from "@/app/_ui/notice";
import { ProgressBar } from "@/app/_ui/progress-bar";
import type { MonthUsage, Usage } from "@/lib/usage/count-usage";
import { LIMIT_LABELS, LIMIT_NAMES } from "@/lib/usage/limits";

const MONTH = new Intl.DateTimeFormat("en-GB", { month: "long", year: "numeric", timeZone: "UTC" });

/** In full, because a rounded figure cannot be held against a limit. */
function exactly(count: number): string {
  return count.toLocaleString("en");
}

function Meter({ label, used, limit }: { label: string } & Usage["sites"]): ReactNode {
  const percent = limit ? Math.min(100, Math.round((100 * used) / limit)) : 100;
  return (
    <li className="grid content-start gap-2">
      <p className="flex flex-wrap justify-between gap-x-3">
        <span className="font-medium">{label}</span>
        <span className="tabular-nums">
          {exactly(used)} <span className="text-muted">{limit === null ? "· no limit" : `of ${exactly(limit)}`}</span>
        </span>
      </p>
      {limit !== null && <ProgressBar label={label} percent={percent} />}
    </li>
  );
}

export function UsageSection({ usage, actions }: { usage: Usage; actions?: ReactNode }): ReactNode {
  const { used, limit } = usage.monthly_events;
  return (
    <Section
      title="Usage"
      description="Members include guests and open invitations. Archived links do not count."
      actions={actions}
    >
      {limit !== null && used > limit && (
        <Notice tone="warning" className="mb-5">
          This month's events are past the limit. They are still being collected.
        </Notice>
      )}
      <ul className="grid gap-x-10 gap-y-5 sm:grid-cols-2">
        {LIMIT_NAMES.map((name) => (
          <Meter key={name} label={LIMIT_LABELS[name]} {...usage[name]} />
        ))}
      </ul>
    </Section>
  );
}

export function MonthsSection({ months }: { months: MonthUsage[] }): ReactNode {
  return (
    <Section
      title="Events by month"
      description="Pageviews and custom events, in months of UTC. Imports do not count."
      flush
    >
      {months.length === 0 && <p className="p-5 text-muted">No events have been counted yet.</p>}
      <div className="divide-y">
        {months.map(({ month, events, sites }, index) => (
          <details key={month} open={index === 0} className="px-5 py-3">
            <summary className="font-medium">
              {MONTH.format(new Date(month))} <span className="float-right tabular-nums">{exactly(events)}</span>
            </summary>
            <ul className="mt-2 grid gap-1 pl-4 text-muted">
              {sites.map((site) => (
                <li key={site.id} className="flex justify-between gap-3">
                  <span className="wrap-anywhere">{site.domain}</span>
                  <span className="tabular-nums">{exactly(site.events)}</span>
                </li>
              ))}
            </ul>
          </details>
        ))}
      </div>
    </Section>
  );
}
