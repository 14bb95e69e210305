import { defineOperation } from "@/lib/platform/operations/define-operation";
import { parseQuery } from "./query/parse-query";
import { dashboardRequestSchema } from "./query/request-schema";
import { responseSchema } from "./result/response-schema";
import { runQuery } from "./run-query";
import { findStatsSite } from "./stats-site";

export const queryDashboard = defineOperation({
  name: "stats.query_dashboard",
  summary: "Ask for a site's figures, with the ranges, buckets and metrics that only the dashboard has.",
  permission: "stats:read",
  peopleOnly: true,
  input: dashboardRequestSchema,
  output: responseSchema,
  async orchestrate(context, request) {
    const site = await findStatsSite(context, request.site_id);
    return runQuery(site, parseQuery(site, request));
  },
});
