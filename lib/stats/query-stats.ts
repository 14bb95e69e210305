import { Temporal } from "temporal-polyfill";
import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { queryOwnedRows } from "@/lib/platform/stores/tenant-clickhouse";
import { findSite } from "@/lib/sites/find-site";

const METRICS = {
  visitors: "uniqExact(visitor_id)",
  visits: "uniqExact(visit_id)",
  pageviews: "countIf(name = 'pageview')",
};

const DIMENSIONS = {
  "event:page": "pathname",
  "visit:source": "if(source = '', 'Direct / None', source)",
  "time:hour": "toString(toStartOfHour(timestamp, {zone:String}))",
};

function namesOf<Name extends string>(table: Record<Name, string>): z.ZodArray<z.ZodEnum<{ [N in Name]: N }>> {
  return z.array(z.enum(Object.keys(table) as Name[]));
}

export const queryStats = defineOperation({
  name: "stats.query",
  summary: "Ask for a site's figures.",
  permission: "stats:read",
  allowsSiteKeys: true,
  input: z.strictObject({
    site_id: z.string(),
    metrics: namesOf(METRICS).min(1),
    date_range: z.enum(["day", "all"]),
    dimensions: namesOf(DIMENSIONS).default([]),
  }),
  output: z.object({ results: z.array(z.object({ metrics: z.array(z.number()), dimensions: z.array(z.string()) })) }),
  async orchestrate({ transact, caller }, { site_id, metrics, date_range, dimensions }) {
    const site = await transact(({ db }) => findSite({ db, caller }, site_id));
    const today = Temporal.Now.zonedDateTimeISO(site.timezone).startOfDay();
    const results = await queryOwnedRows<{ metrics: number[]; dimensions: string[] }>(
      site,
      `SELECT [${metrics.map((name) => METRICS[name])}] AS metrics, [${dimensions.map((name) => DIMENSIONS[name])}] AS dimensions
       FROM events WHERE site_id = {owner:UUID} AND timestamp >= {from:UInt32}
       ${dimensions.length > 0 ? "GROUP BY dimensions ORDER BY metrics DESC LIMIT 10000" : ""}`,
      { zone: site.timezone, from: date_range === "day" ? today.epochMilliseconds / 1000 : 0 },
    );
    return { results };
  },
});
