import { ArrowDownRight, ArrowUpRight } from "lucide-react";
import type { ReactNode } from "react";
import { classes } from "@/app/_ui/classes";
import { formatCount } from "@/app/_ui/format";
import type { Metric } from "@/lib/stats/query/vocabulary";
import { METRIC_LOOKS } from "./metrics";

export function Change({ metric, change }: { metric: Metric; change?: number | null }): ReactNode {
  if (change === null || change === undefined) return null;
  const { isRate, lessIsBetter = false } = METRIC_LOOKS[metric];
  const Arrow = change > 0 ? ArrowUpRight : ArrowDownRight;
  const tone = change === 0 ? "text-muted" : change < 0 === lessIsBetter ? "text-positive" : "text-danger";
  return (
    <span
      className={classes("relative inline-flex items-center whitespace-nowrap font-medium text-xs tabular-nums", tone)}
    >
      {change !== 0 && <Arrow className="size-3.5" aria-hidden />}
      <span className="sr-only">{change < 0 ? "down " : "up "}</span>
      {formatCount(Math.abs(change))}
      {isRate ? " pt" : "%"}
    </span>
  );
}
