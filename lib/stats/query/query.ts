import type { Range } from "../time/date-range";
import type { Filter } from "./filters";
import type { QueryRequest } from "./request-schema";
import type { Metric } from "./vocabulary";

/** What is being counted, apart from the metrics. */
export interface Selection {
  range: Range;
  dimensions: string[];
  filters: Filter[];
}

/** A valid request with everything resolved: instants for the range, a size for `time`, segments expanded. */
export interface Query extends Selection {
  metrics: Metric[];
  orderBy: [name: string, direction: "asc" | "desc"][];
  include: QueryRequest["include"];
  pagination: QueryRequest["pagination"];
  comparisonRange?: Range;
}
