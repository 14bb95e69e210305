import { columnOf } from "../sql/stored-value";

/** Figures by day for one set of dimensions. */
export interface Report {
  name: string;
  /** `visits` counts a visit on every day that it spans, and `visit ends` only on its last. */
  rows: "events" | "visits" | "visit ends";
  dimensions: string[];
}

function ofVisits(name: string, ...others: string[]): Report {
  return { name, rows: "visits", dimensions: [name, ...others].map((dimension) => `visit:${dimension}`) };
}

export const GOALS_REPORT: Report = { name: "goal", rows: "events", dimensions: ["event:goal"] };
export const VISIT_ENDS_REPORT: Report = { name: "visit ends", rows: "visit ends", dimensions: [] };

/** What the dashboard shows without a filter. */
export const REPORTS: Report[] = [
  { name: "events", rows: "events", dimensions: [] },
  { name: "page", rows: "events", dimensions: ["event:page"] },
  GOALS_REPORT,
  VISIT_ENDS_REPORT,
  { name: "visits", rows: "visits", dimensions: [] },
  ...["entry_page", "exit_page", "source", "referrer", "channel", "device", "browser", "os", "country"].map((name) =>
    ofVisits(name),
  ),
  ...["source", "medium", "campaign", "content", "term"].map((name) => ofVisits(`utm_${name}`)),
  ofVisits("browser_version", "browser"),
  ofVisits("os_version", "os"),
  ofVisits("region", "region_name"),
  ofVisits("city", "city_name"),
];

/** The column of `rollups` that holds a dimension. */
export function rollupColumnOf(dimension: string): string {
  return GOALS_REPORT.dimensions.includes(dimension) ? "goal_key" : columnOf(dimension);
}

/** What a row of `rollups` holds, each in the column `n_<name>`. */
export const STORED_MEASURES = [
  "rows",
  "visitors",
  "visits",
  "pageviews",
  "events",
  "engaged_ms",
  "engaged_visits",
  "scroll_sum",
  "scroll_visits",
  "revenue_thousandths",
  "revenue_events",
  "visit_seconds",
  "visit_pageviews",
  "bounces",
] as const;

export type StoredMeasure = (typeof STORED_MEASURES)[number];
