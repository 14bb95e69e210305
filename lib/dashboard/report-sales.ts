import type { z } from "zod";
import { SECOND } from "@/lib/platform/durations";
import { parseOrRefuse } from "@/lib/platform/errors";
import type { Caller } from "@/lib/platform/operations/caller";
import { getSite } from "@/lib/sites/get-site";
import { selectionSchema } from "@/lib/stats/query/parse-selection";
import { resolveRange } from "@/lib/stats/time/date-range";
import { reportAttribution } from "@/lib/visitors/attribution/report-attribution";

export type SalesReport = z.output<typeof reportAttribution.definition.output>;

const requestSchema = selectionSchema
  .pick({ date_range: true, date: true })
  .extend({ group_by: reportAttribution.definition.input.shape.group_by });

/** The attribution report for the server events that named a site, over one of its dashboard's periods. */
export async function reportSales(caller: Caller, site_id: string, input: object): Promise<SalesReport> {
  const { date_range, date, group_by } = parseOrRefuse(requestSchema, input);
  // A sale may be older than the site's first visit.
  if (date_range === "all") return reportAttribution(caller, { site_id, group_by });
  const { timezone } = await getSite(caller, { domain: site_id });
  const now = Math.floor(Date.now() / SECOND);
  const { from, to } = resolveRange(date_range, { timezone, now, date, firstEventAt: null });
  const [since, until] = [from * SECOND, (to + 1) * SECOND - 1].map((time) => new Date(time).toISOString());
  return reportAttribution(caller, { site_id, group_by, since, until });
}
