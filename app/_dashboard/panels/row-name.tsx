import { Laptop, Link2Off, type LucideIcon, Monitor, Smartphone, Tablet } from "lucide-react";
import type { ReactNode } from "react";
import { nameOfRow } from "@/lib/dashboard/breakdowns";
import { DIRECT } from "@/lib/stats/query/vocabulary";
import type { ResultRow } from "@/lib/stats/result/response-schema";
import { useDashboard } from "../context";

const DEVICES = new Map<string, LucideIcon>(Object.entries({ Desktop: Monitor, Laptop, Tablet, Mobile: Smartphone }));

/** Drawn here, since fetching a source's icon would tell a third party who refers to the site. */
function Mark({ dimension, value }: { dimension: string; value: string }): ReactNode {
  const isSource = dimension === "source" || dimension === "referrer";
  const Icon = dimension === "screen" ? DEVICES.get(value) : isSource && value === DIRECT && Link2Off;
  if (Icon) return <Icon className="h-4 w-5 shrink-0 text-muted" aria-hidden />;
  const letters = isSource ? [...value][0] : (dimension === "country" || dimension === "region") && value.slice(0, 2);
  if (!letters) return null;
  return (
    <span
      aria-hidden
      data-letters={letters}
      className="grid size-5 shrink-0 place-items-center rounded border bg-surface font-semibold text-[10px] text-muted uppercase leading-none before:content-[attr(data-letters)]"
    />
  );
}

interface BarButtonProps {
  /** From 0 to 1. */
  share: number;
  onClick(): void;
  isPressed?: boolean;
  children: ReactNode;
}

export function BarButton({ share, onClick, isPressed, children }: BarButtonProps): ReactNode {
  return (
    <button
      type="button"
      onClick={onClick}
      aria-pressed={isPressed}
      className="group relative flex h-8 w-full items-center rounded-md text-left -outline-offset-2 hover:bg-subtle/70 aria-pressed:font-medium aria-pressed:ring-1 aria-pressed:ring-accent aria-pressed:ring-inset"
    >
      <span
        className="absolute inset-y-0 rounded-md bg-accent/10 transition-[width] duration-300"
        style={{ width: `${100 * share}%` }}
      />
      <span className="relative flex min-w-0 flex-1 items-center gap-2 px-2">{children}</span>
    </button>
  );
}

export function RowName({ dimension, row }: { dimension: string; row: ResultRow }): ReactNode {
  const { site } = useDashboard();
  const value = nameOfRow(dimension, row);
  const name = (dimension === "site" && site.site_names?.[value]) || value;
  return (
    <>
      <Mark dimension={dimension} value={String(row.dimensions[0])} />
      <bdi className="truncate" title={name}>
        {name}
      </bdi>
    </>
  );
}
