import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { planQuery } from "../plan/plan-query";
import { emptyRow } from "../result/present-rows";
import type { ResultRow } from "../result/response-schema";
import { runQuery } from "../run-query";
import { findStatsSite } from "../stats-site";
import { byName, legacyInput, legacyMetrics, legacyQuery, legacyRowSchema, perGroup } from "./legacy-query";

const DEFAULT_INTERVALS: Record<string, string> = { day: "hour", "6mo": "month", "12mo": "month" };

export const getTimeseries = defineOperation({
  name: "stats.timeseries",
  summary: "Get a site's figures for each day or month of a period (Stats API v1).",
  permission: "stats:read",
  allowsSiteKeys: true,
  input: legacyInput.extend({ interval: z.enum(["date", "day", "month"]).optional() }),
  output: z.object({ results: z.array(legacyRowSchema) }),
  async orchestrate(context, input) {
    const site = await findStatsSite(context, input.site_id);
    const metrics = legacyMetrics(input, "time_on_page");
    const interval = input.interval?.replace("date", "day") ?? DEFAULT_INTERVALS[input.period] ?? "day";
    const query = legacyQuery(site, input, {
      metrics: perGroup(metrics),
      dimensions: [`time:${interval}`],
      include: { time_label_rows: true },
      pagination: { offset: 0, limit: 2 ** 32 },
    });
    const { results, meta } = await runQuery(site, query);
    const empty = emptyRow(planQuery(query, site), []);
    const rowAt = (index: number): ResultRow => results[meta.time_label_rows?.[index] ?? -1] ?? empty;
    return {
      results: (meta.time_labels ?? []).map((date, index) => ({ date, ...byName(metrics, rowAt(index).metrics) })),
    };
  },
});
