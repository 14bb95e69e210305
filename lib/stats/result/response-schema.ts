import { z } from "zod";

export const revenueFigureSchema = z.object({
  value: z.number(),
  currency: z.string(),
  long: z.string(),
  short: z.string(),
});

const rowSchema = z.object({
  metrics: z.array(z.union([z.number(), revenueFigureSchema, z.null()])),
  dimensions: z.array(z.union([z.string(), z.number()])),
});

const comparedRowSchema = rowSchema.extend({
  comparison: rowSchema.extend({ change: z.array(z.number().nullable()) }).optional(),
});

const timeLabels = {
  time_labels: z.array(z.string()).optional(),
  time_label_rows: z.array(z.int().nullable()).optional().describe("For each label, the index of its first row."),
};

export const responseSchema = z.object({
  results: z.array(comparedRowSchema),
  meta: z.object({
    total_rows: z.int().optional(),
    ...timeLabels,
    imports_included: z.boolean().optional(),
    imports_skip_reason: z.string().optional(),
    imports_warning: z.string().optional(),
    metric_warnings: z.record(z.string(), z.object({ code: z.string(), warning: z.string() })).optional(),
    comparison: z
      .object({
        date_range: z.array(z.string()),
        results: z.array(rowSchema).optional().describe("With a time dimension, the whole of the other series."),
        ...timeLabels,
      })
      .optional(),
  }),
  query: z.record(z.string(), z.unknown()).describe("The request after resolution. It can be sent again."),
});

export type QueryResponse = z.output<typeof responseSchema>;
export type ResultRow = z.output<typeof rowSchema>;
export type ComparedRow = z.output<typeof comparedRowSchema>;
export type RevenueFigure = z.output<typeof revenueFigureSchema>;
export type MetricValue = ResultRow["metrics"][number];
