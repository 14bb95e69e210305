import { Banknote, Compass, FileText, Link2, type LucideIcon, Undo2, UserPlus, Zap } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { withoutScheme } from "@/app/_ui/format";
import { Time } from "@/app/_ui/time";
import { formatMoney } from "@/lib/money/money";
import type { TimelineEntry } from "@/lib/visitors/timeline";

const KINDS: Record<string, [LucideIcon, string]> = {
  link_click: [Link2, "Clicked"],
  visit: [Compass, "Came from"],
  pageview: [FileText, "Viewed"],
  lead: [UserPlus, "Lead"],
  sale: [Banknote, "Sale"],
  refund: [Undo2, "Refund"],
  identify: [UserPlus, "Identified"],
  share: [Link2, "Shared"],
};

function detailOf({ event_name, amount_cents, currency, short_url, url, source }: TimelineEntry): string {
  const amount = currency && formatMoney({ currency, amount_cents: amount_cents ?? 0 });
  return [event_name, amount].filter(Boolean).join(" · ") || withoutScheme(short_url ?? url ?? source ?? "");
}

interface TimelineProps {
  entries: TimelineEntry[];
  hrefOfLink(id: string): string;
}

export function Timeline({ entries, hrefOfLink }: TimelineProps): ReactNode {
  return (
    <ol className="grid gap-3">
      {entries.map((entry, index) => {
        const [Icon, verb] = KINDS[entry.event_type] ?? [Zap, "Event"];
        return (
          <li key={index} className="flex items-center gap-3">
            <span className="grid size-8 shrink-0 place-items-center rounded-full bg-subtle text-muted">
              <Icon className="size-4" aria-hidden />
            </span>
            <span className="flex min-w-0 flex-1 flex-wrap justify-between gap-x-4">
              <span className="wrap-anywhere">
                <span className="text-muted">{verb}</span>{" "}
                {entry.link_id && entry.short_url ? (
                  <Link href={hrefOfLink(entry.link_id)} prefetch={false} className="link">
                    {detailOf(entry)}
                  </Link>
                ) : (
                  <span className="font-medium">{detailOf(entry)}</span>
                )}
              </span>
              <span className="text-[13px] text-muted">
                <Time value={entry.occurred_at} />
              </span>
            </span>
          </li>
        );
      })}
    </ol>
  );
}
