import type { SkipReason } from "../plan/plan-imports";
import type { Plan } from "../plan/plan-query";
import { allLeaves, mentions } from "../query/filters";
import { PAGE } from "../query/vocabulary";
import type { QueryResponse } from "./response-schema";

type Meta = QueryResponse["meta"];

const WARNINGS: Partial<Record<SkipReason, string>> = {
  unsupported_interval: "Imported data is left out because it comes in whole days. Use days, weeks or months.",
  unsupported_query: "Imported data is left out because its daily totals cannot be filtered or broken down this way.",
};

export function importsMetaOf({ imports }: Plan): Meta {
  if (!imports) return {};
  const reason = imports.skipReason;
  if (!reason) return { imports_included: true };
  const warning = WARNINGS[reason];
  return { imports_included: false, imports_skip_reason: reason, ...(warning && { imports_warning: warning }) };
}

/** Metrics that are of native data alone although imports are included. */
export function importWarningsOf({ imports, query: { metrics, filters } }: Plan): Meta["metric_warnings"] {
  if (!imports || imports.skipReason) return {};
  const lacksScrollDepth = metrics.includes("scroll_depth") && !imports.hasScrollDepth;
  const lacksBounces = metrics.includes("bounce_rate") && mentions(allLeaves(filters), PAGE);
  return {
    ...(lacksScrollDepth && {
      scroll_depth: { code: "no_imported_scroll_depth", warning: "The imported data has no scroll depth." },
    }),
    ...(lacksBounces && {
      bounce_rate: { code: "no_imported_bounce_rate", warning: "The imported data has no bounces for single pages." },
    }),
  };
}
