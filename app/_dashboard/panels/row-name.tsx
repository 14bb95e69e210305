import type { ReactNode } from "react";
import { Mark } from "@/app/_ui/marks/mark";
import { breakdownOf, nameOfRow } from "@/lib/dashboard/breakdowns";
import type { ResultRow } from "@/lib/stats/result/response-schema";
import { useDashboard } from "../context";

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
  // A version has the logo of its browser or system.
  const { within } = breakdownOf(dimension);
  return (
    <>
      <Mark dimension={within ?? dimension} value={String(row.dimensions[within ? 1 : 0])} />
      <bdi className="truncate" title={name}>
        {name}
      </bdi>
    </>
  );
}
