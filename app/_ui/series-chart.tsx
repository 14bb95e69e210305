"use client";

import type { ReactNode } from "react";
import { classes } from "./classes";
import { formatCompact } from "./format";
import { Plot } from "./plot";

interface SeriesChartProps {
  /** What is counted, such as "Clicks". */
  name: string;
  points: { label: string; value: number }[];
}

/** Counts over time, as bars. */
export function SeriesChart({ name, points }: SeriesChartProps): ReactNode {
  return (
    <div className="h-55">
      <Plot
        isBanded
        label={`${name} over time`}
        count={points.length}
        values={points.map(({ value }) => value)}
        formatValue={formatCompact}
        formatPoint={(index) => points[index]?.label ?? ""}
        readout={(index) => (
          <p>
            <span className="text-muted">{points[index]?.label}</span> · {name}{" "}
            <span className="font-semibold tabular-nums">{points[index]?.value.toLocaleString("en")}</span>
          </p>
        )}
      >
        {({ x, y }, pointedAt) =>
          points.map(({ value }, index) => (
            <span
              key={String(index)}
              className={classes(
                "absolute bottom-0 min-w-px max-w-8 -translate-x-1/2 rounded-t-[3px] bg-accent-solid",
                pointedAt !== undefined && pointedAt !== index && "opacity-60",
              )}
              style={{ left: `${x(index)}%`, top: `${y(value)}%`, width: `${78 / points.length}%` }}
            />
          ))
        }
      </Plot>
    </div>
  );
}
