import { z } from "zod";
import { quote } from "./refuse";
import { kindOf, METRICS } from "./vocabulary";

function hasNoRepeats(names: string[]): boolean {
  return new Set(names).size === names.length;
}

export const dateRangeSchema = z
  .union([z.string(), z.array(z.string()).length(2)], "Must be a name such as 7d, or a list of two dates or timestamps")
  .describe("day, 24h, 7d, 30d, month, 6mo, 12mo, year, all, or two dates or timestamps, both included.");

export const filtersSchema = z
  .array(z.unknown())
  .describe('Each is like ["is","visit:country",["DE"]], or and, or, not, has_done or has_not_done around others.');

const dimensionSchema = z
  .string()
  .max(320)
  .refine(kindOf, { error: ({ input }) => `${quote(input)} is not a dimension` });

export const compareSchema = z.strictObject({
  mode: z.enum(["previous_period", "year_over_year", "custom"]),
  date_range: dateRangeSchema.optional().describe("For the custom mode."),
  match_day_of_week: z.boolean().optional(),
});

const includeSchema = z.strictObject({
  imports: z.boolean().optional(),
  time_labels: z.boolean().optional(),
  total_rows: z.boolean().optional(),
  compare: compareSchema.optional(),
});

/** The body of `POST /api/v2/query`. */
export const requestSchema = z.strictObject({
  site_id: z.string().min(1).describe("The site's domain, or * for all the sites that you may read."),
  metrics: z.array(z.enum(METRICS)).min(1).refine(hasNoRepeats, "A metric may be given only once"),
  date_range: dateRangeSchema,
  dimensions: z
    .array(dimensionSchema)
    .max(20)
    .refine(hasNoRepeats, "A dimension may be given only once")
    .default([])
    .describe("Such as event:page, event:goal, event:props:<key>, visit:source, visit:country or time:day."),
  filters: filtersSchema.default([]),
  order_by: z
    .array(z.tuple([z.string(), z.enum(["asc", "desc"])]))
    .max(40)
    .optional(),
  include: includeSchema.default({}),
  pagination: z.strictObject({ limit: z.int().min(1).default(10_000), offset: z.int().min(0).default(0) }).prefault({}),
});

/** The dashboard may also count relative ranges from another day, and have rows matched to their time labels. */
export const dashboardRequestSchema = requestSchema.extend({
  date: z.iso.date().optional(),
  include: includeSchema
    .extend({ time_label_rows: z.boolean().optional(), trim_relative_date_range: z.boolean().optional() })
    .default({}),
});

export type QueryRequest = z.output<typeof dashboardRequestSchema>;
