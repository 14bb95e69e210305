import { ArrowDownRight, ArrowUpRight } from "lucide-react";
import type { ReactNode } from "react";
import { classes } from "@/app/_ui/classes";
import { formatCount } from "@/app/_ui/format";
import type { Metric } from "@/lib/stats/query/vocabulary";
import type { ComparedRow } from "@/lib/stats/result/response-schema";
import { METRIC_LOOKS, numberOf } from "./metrics";

/** A row's change in one of its metrics. There is none from a period without visitors, and no percentage of nothing. */
export function changeIn({ comparison }: ComparedRow, metric: Metric, index: number): number | null {
  const [visitors, before] = [numberOf(comparison?.metrics[0]), numberOf(comparison?.metrics[index])];
  const hasBase = visitors > 0 && (before !== 0 || METRIC_LOOKS[metric].isRate);
  return hasBase ? (comparison?.change[index] ?? null) : null;
}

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
