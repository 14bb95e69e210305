import type { Metric } from "../query/vocabulary";
import type { Cell } from "../sql/query-sql";
import { type Answer, emptyRow, presentRow, timeAxisOf } from "./present-rows";
import type { ComparedRow } from "./response-schema";

const RATES: Metric[] = ["bounce_rate", "conversion_rate", "group_conversion_rate", "exit_rate"];

/** A whole percentage, or for a rate the difference in points. */
function changeOf(metric: Metric, now: number | null, before: number | null): number | null {
  if (now === null || before === null) return null;
  if (RATES.includes(metric)) return Math.round((now - before) * 10) / 10 + 0;
  if (before === 0) return Math.sign(now) * 100;
  const percent = ((now - before) / Math.abs(before)) * 100;
  return Math.sign(percent) * Math.round(Math.abs(percent)) + 0;
}

/** Gives each row its counterpart: the same group, and along time the bucket at the same place in the other range. */
export function compareRows(current: Answer, other: Answer): ComparedRow[] {
  const { position, buckets } = timeAxisOf(current);
  const otherBuckets = timeAxisOf(other).buckets;
  const counterparts = new Map<Cell, number | undefined>(buckets.map((bucket, index) => [bucket, otherBuckets[index]]));
  const otherRows = new Map(other.rows.map((row) => [JSON.stringify(row.dimensions), row]));

  return current.rows.map((row) => {
    const bucket = counterparts.get(row.dimensions[position] ?? "");
    if (position >= 0 && bucket === undefined) return presentRow(current, row);
    const dimensions = bucket === undefined ? row.dimensions : row.dimensions.with(position, bucket);
    const before = otherRows.get(JSON.stringify(dimensions)) ?? emptyRow(other.plan, dimensions);
    const change = current.plan.query.metrics.map((metric, index) =>
      changeOf(metric, row.metrics[index] ?? null, before.metrics[index] ?? null),
    );
    return { ...presentRow(current, row), comparison: { ...presentRow(other, before), change } };
  });
}
