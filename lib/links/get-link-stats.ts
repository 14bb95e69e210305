import { Temporal } from "temporal-polyfill";
import { z } from "zod";
import { moneySchema } from "@/lib/money/money";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { timeZoneSchema } from "@/lib/sites/site-schema";
import { CLICK_DIMENSIONS, clicksByDay, clicksByDimension } from "./click-queries";
import { findLink, linkIdInput } from "./find-link";
import { conversionsOf } from "./link-conversions";

const daySchema = z.object({ date: z.iso.date(), clicks: z.number(), unique_clicks: z.number() });
type Day = z.output<typeof daySchema>;

function everyDay(counted: Day[], from: Temporal.PlainDate, to: Temporal.PlainDate): Day[] {
  const byDate = new Map(counted.map((day) => [day.date, day]));
  return Array.from({ length: from.until(to).days + 1 }, (_, days) => {
    const date = from.add({ days }).toString();
    return byDate.get(date) ?? { date, clicks: 0, unique_clicks: 0 };
  });
}

export const getLinkStats = defineOperation({
  name: "links.stats",
  summary: "A link's clicks, leads, sales and revenue, by day and by referrer, country and device.",
  permission: "links:read",
  input: linkIdInput.extend({
    days: z.coerce
      .number()
      .int()
      .min(1)
      .max(3660)
      .optional()
      .describe("The last N days, today included. All time when absent."),
    timezone: timeZoneSchema.default("Etc/UTC"),
  }),
  output: z.object({
    total_clicks: z.number(),
    unique_clicks: z.number(),
    imported_clicks: z.number().describe("The part of total_clicks that another tool counted. It has no dates."),
    total_leads: z.number(),
    total_sales: z.number(),
    total_revenue_cents: z.number().nullable().describe("Null when there is more than one currency."),
    revenue: z.array(moneySchema),
    series: z.array(daySchema),
    breakdowns: z.record(z.string(), z.array(z.object({ value: z.string(), clicks: z.number() }))),
  }),
  async orchestrate({ transact }, { id, days, timezone }) {
    const today = Temporal.Now.plainDateISO(timezone);
    const firstDay = days ? today.subtract({ days: days - 1 }) : undefined;
    const since = firstDay?.toZonedDateTime(timezone).epochMilliseconds ?? 0;
    const { link, leads, sales, revenue } = await transact(async ({ db }) => ({
      link: await findLink(db, id),
      ...(await conversionsOf(db, id, new Date(since))),
    }));
    const [counted, top] = await Promise.all([clicksByDay(link, since, timezone), clicksByDimension(link, since)]);
    const importedClicks = days ? 0 : link.importedClicks;
    return {
      total_clicks: counted.reduce((sum, day) => sum + day.clicks, importedClicks),
      unique_clicks: counted.reduce((sum, day) => sum + day.unique_clicks, 0),
      imported_clicks: importedClicks,
      total_leads: leads,
      total_sales: sales,
      total_revenue_cents: revenue.length > 1 ? null : (revenue[0]?.amount_cents ?? 0),
      revenue,
      series: everyDay(counted, firstDay ?? Temporal.PlainDate.from(counted[0]?.date ?? today), today),
      breakdowns: Object.fromEntries(
        CLICK_DIMENSIONS.map((name) => [name, top.filter(({ dimension }) => dimension === name)]),
      ),
    };
  },
});
