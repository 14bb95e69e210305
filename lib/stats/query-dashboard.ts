import { defineOperation } from "@/lib/platform/operations/define-operation";
import { findOneOrAllSites } from "./all-sites";
import { parseQuery } from "./query/parse-query";
import { dashboardRequestSchema, type QueryRequest } from "./query/request-schema";
import { type QueryResponse, responseSchema } from "./result/response-schema";
import { runQuery } from "./run-query";
import type { StatsSite } from "./stats-site";

export function answerDashboard(site: StatsSite, request: QueryRequest): Promise<QueryResponse> {
  return runQuery(site, parseQuery(site, request));
}

export const queryDashboard = defineOperation({
  name: "stats.query_dashboard",
  summary: "Ask for a site's figures, with the ranges, buckets and metrics that only the dashboard has.",
  permission: "stats:read",
  allowsGuests: true,
  peopleOnly: true,
  input: dashboardRequestSchema,
  output: responseSchema,
  async orchestrate(context, request) {
    const site = await findOneOrAllSites(context, request.site_id);
    return answerDashboard(site, request);
  },
});
