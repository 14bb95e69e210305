import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { runQuery } from "../run-query";
import { findStatsSite } from "../stats-site";
import { byName, legacyInput, legacyMetrics, legacyQuery } from "./legacy-query";

const figureSchema = z.object({ value: z.number().nullable(), change: z.number().nullable().optional() });

export const getAggregate = defineOperation({
  name: "stats.aggregate",
  summary: "Get a site's totals for a period (Stats API v1).",
  permission: "stats:read",
  allowsSiteKeys: true,
  input: legacyInput.extend({ compare: z.literal("previous_period").optional() }),
  output: z.object({ results: z.record(z.string(), figureSchema) }),
  async orchestrate(context, input) {
    const site = await findStatsSite(context, input.site_id);
    const metrics = legacyMetrics(input);
    const include = { compare: input.compare && { mode: input.compare } };
    const [row] = (await runQuery(site, legacyQuery(site, input, { metrics, include }))).results;
    const figures = Object.entries(byName(metrics, row?.metrics ?? [])).map(([metric, value], index) => [
      metric,
      { value, change: row?.comparison?.change[index] },
    ]);
    return { results: Object.fromEntries(figures) };
  },
});
