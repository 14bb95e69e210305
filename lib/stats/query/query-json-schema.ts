import { z } from "zod";
import type { JsonSchema } from "@/lib/platform/http/json-schema";
import { DASHBOARD_ONLY } from "./parse-query";
import { requestSchema } from "./request-schema";
import { COLUMN_DIMENSIONS, GOAL, METRICS } from "./vocabulary";

const TIME_DIMENSIONS = ["time", "time:hour", "time:day", "time:week", "time:month"];

/** The request's own schema leaves filters and dimensions to code, for better errors. Editors need them spelt out. */
function spelledOut(): z.ZodType {
  const property = z.string().regex(/^event:props:.+/);
  const dimension = z.union([z.enum([...Object.keys(COLUMN_DIMENSIONS), GOAL]), property]).meta({ id: "dimension" });
  const values = z.array(z.union([z.string(), z.int()]));
  const textOperator = z.enum(["is", "is_not", "contains", "contains_not"]);
  const filter: z.ZodType = z
    .union([
      z.tuple([z.enum([...textOperator.options, "matches", "matches_not"]), dimension, values]),
      z.tuple([textOperator, dimension, values, z.strictObject({ case_sensitive: z.boolean().optional() })]),
      z.tuple([z.literal("is"), z.literal("segment"), z.array(z.int()).min(1).max(10)]),
      z.tuple([z.enum(["and", "or"]), z.array(z.lazy(() => filter)).min(1)]),
      z.tuple([z.enum(["not", "has_done", "has_not_done"]), z.lazy(() => filter)]),
    ])
    .meta({ id: "filter" });
  const metric = z.enum(METRICS.filter((name) => !DASHBOARD_ONLY.includes(name)));
  return requestSchema.extend({
    metrics: z.array(metric).min(1).meta({ uniqueItems: true }),
    dimensions: z
      .array(z.union([dimension, z.enum(TIME_DIMENSIONS)]))
      .meta({ uniqueItems: true })
      .optional(),
    filters: z.array(filter).optional(),
  });
}

/** The body of `POST /api/v2/query`, in draft 7 as Plausible publishes its own. */
export const QUERY_JSON_SCHEMA: JsonSchema = {
  title: "Stats API query",
  ...z.toJSONSchema(spelledOut(), {
    target: "draft-7",
    io: "input",
    override({ jsonSchema }) {
      if (Array.isArray(jsonSchema.items)) jsonSchema.minItems = jsonSchema.maxItems = jsonSchema.items.length;
    },
  }),
};
