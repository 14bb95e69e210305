import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { GOAL, HOSTNAME, isTimeDimension, kindOf, propKeyOf } from "../query/vocabulary";
import { runQuery } from "../run-query";
import { findStatsSite } from "../stats-site";
import { byName, legacyInput, legacyMetrics, legacyQuery, legacyRowSchema, perGroup } from "./legacy-query";

const propertySchema = z
  .string()
  .refine((name) => kindOf(name) && !isTimeDimension(name), "Must be a property such as event:page or visit:source")
  .refine((name) => name !== HOSTNAME, `${HOSTNAME} can be filtered but not broken down`);

export const getBreakdown = defineOperation({
  name: "stats.breakdown",
  summary: "Get a site's figures for each value of one property (Stats API v1).",
  permission: "stats:read",
  allowsSiteKeys: true,
  input: legacyInput.extend({
    property: propertySchema,
    limit: z.coerce.number().int().min(1).max(1000).default(100),
    page: z.coerce.number().int().min(1).max(1_000_000).default(1),
  }),
  output: z.object({ results: z.array(legacyRowSchema) }),
  async orchestrate(context, input) {
    const { property, limit, page } = input;
    const site = await findStatsSite(context, input.site_id);
    const metrics = legacyMetrics(input, "views_per_visit");
    const propKey = propKeyOf(property);
    const query = legacyQuery(site, input, {
      metrics: propKey || property === GOAL ? metrics : perGroup(metrics),
      dimensions: [property],
      pagination: { limit, offset: (page - 1) * limit },
    });
    const key = propKey ?? property.replace(/^\w+:/, "");
    const { results } = await runQuery(site, query);
    return { results: results.map((row) => ({ [key]: row.dimensions[0] ?? null, ...byName(metrics, row.metrics) })) };
  },
});
