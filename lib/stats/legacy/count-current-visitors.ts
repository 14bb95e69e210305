import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { parseQuery } from "../query/parse-query";
import { dashboardRequestSchema } from "../query/request-schema";
import { runQuery } from "../run-query";
import { findStatsSite } from "../stats-site";

export const countCurrentVisitors = defineOperation({
  name: "stats.current_visitors",
  summary: "Count a site's visitors of the last five minutes.",
  permission: "stats:read",
  allowsSiteKeys: true,
  input: z.object({ site_id: z.string().min(1) }),
  output: z.object({ visitors: z.int() }),
  async orchestrate(context, { site_id }) {
    const site = await findStatsSite(context, site_id);
    // An event metric makes events answer, so that a reader who only scrolls is counted too.
    const request = dashboardRequestSchema.parse({ site_id, metrics: ["visitors", "events"], date_range: "realtime" });
    const { results } = await runQuery(site, parseQuery(site, request));
    return { visitors: Number(results[0]?.metrics[0]) };
  },
});
