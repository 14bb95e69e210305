import { z } from "zod";
import { timeZoneSchema } from "@/lib/sites/site-schema";
import { conversionTotalsSchema } from "../link-conversions";

export const MAX_DAYS = 3660;

const day = z.iso.date().refine((date) => date >= "1970" && date < "2100", "Must lie between 1970 and 2099");
const trait = z.string().max(8000).optional();

export const figuresInput = z.object({
  days: z.coerce
    .number()
    .int()
    .min(1)
    .max(MAX_DAYS)
    .optional()
    .describe("The last N days, today included. All time without this or from."),
  from: day.optional().describe("The first day, in place of days."),
  to: day.optional().describe("The last day. Today when absent."),
  timezone: timeZoneSchema.default("Etc/UTC"),
  referrer: trait.describe("This and the fields after it keep the clicks with that value, and their conversions."),
  country: trait,
  device: trait,
  browser: trait,
  os: trait,
  trigger: trait,
  variant: trait,
});

const counts = { clicks: z.number(), unique_clicks: z.number() };

export const figuresSchema = z.object({
  total_clicks: z.number(),
  unique_clicks: z.number(),
  imported_clicks: z.number().describe("The part of total_clicks that another tool counted. It has no dates."),
  ...conversionTotalsSchema.shape,
  total_revenue_cents: z.number().nullable().describe("Null when there is more than one currency."),
  series: z.array(z.object({ date: z.iso.date(), ...counts })),
  hours: z.array(z.number()).describe("Clicks by the hour of the day, from 0 to 23."),
  breakdowns: z.record(z.string(), z.array(z.object({ value: z.string(), clicks: z.number() }))),
  top_links: z.array(z.object({ id: z.uuid(), short_url: z.string(), clicks: z.number() })),
  variants: z
    .array(conversionTotalsSchema.extend({ url: z.string(), weight: z.number().nullable(), ...counts }))
    .describe("One link's A/B destinations. One that has been removed has no weight."),
});

export type LinkFigures = z.output<typeof figuresSchema>;
