import type { MetricValue, QueryResponse, ResultRow } from "@/lib/stats/result/response-schema";

export interface Bucket {
  label: string;
  /** Of the first metric. Undefined where nothing happened. */
  value?: MetricValue;
}

type Labels = Pick<QueryResponse["meta"], "time_labels" | "time_label_rows">;

export function bucketsOf({ time_labels = [], time_label_rows = [] }: Labels, rows: ResultRow[] = []): Bucket[] {
  return time_labels.map((label, index) => ({ label, value: rows[time_label_rows[index] ?? -1]?.metrics[0] }));
}
