import { type MouseEvent, type ReactNode, useState } from "react";
import world from "@/app/_ui/marks/copied/world.json";
import type { ResultRow } from "@/lib/stats/result/response-schema";
import { formatMetric, numberOf } from "../metrics";
import { useRowFilter } from "./use-row-filter";

function shade(percent: number): string {
  return `color-mix(in oklab, var(--color-accent) ${percent}%, var(--color-surface))`;
}

/** The Countries tab holds the same figures for the keyboard and for screen readers. */
export default function WorldMap({ rows }: { rows: ResultRow[] }): ReactNode {
  const filterTo = useRowFilter("country");
  const [pointedAt, setPointedAt] = useState<ResultRow>();
  const byCode = new Map(rows.map((row) => [String(row.dimensions[0]), row]));
  const largest = numberOf(rows[0]?.metrics[0]);
  const rowAt = ({ target }: MouseEvent): ResultRow | undefined =>
    byCode.get((target as SVGElement).dataset.code ?? "");
  const shown = pointedAt ?? rows[0];
  return (
    <div className="flex h-full flex-col pt-3">
      <p className="flex h-5 items-baseline gap-2">
        <span className={shown ? "font-medium" : "text-muted"}>
          {shown?.dimensions[1] ?? "No locations in this period"}
        </span>
        {shown && (
          <span className="text-muted tabular-nums">
            {formatMetric("visitors", shown.metrics[0], true)} {shown.metrics[0] === 1 ? "visitor" : "visitors"}
          </span>
        )}
      </p>
      <svg
        role="img"
        aria-label="Visitors by country"
        viewBox={`0 0 ${world.width} ${world.height}`}
        className="min-h-0 w-full flex-1"
        onPointerMove={(event) => setPointedAt(rowAt(event))}
        onPointerLeave={() => setPointedAt(undefined)}
        onPointerUp={(event) => {
          const row = rowAt(event);
          if (row && event.button === 0) filterTo(row);
        }}
      >
        {world.countries.map(({ name, code, outline }) => {
          const row = byCode.get(code ?? "");
          return (
            <path
              key={name}
              d={outline}
              data-code={code}
              strokeWidth={1}
              className={row ? "cursor-pointer stroke-surface hover:stroke-ink" : "stroke-surface"}
              style={{
                fill: row ? shade(18 + 82 * Math.sqrt(numberOf(row.metrics[0]) / largest)) : "var(--color-line)",
              }}
            />
          );
        })}
      </svg>
    </div>
  );
}
