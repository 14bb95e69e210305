import { defineOperation } from "@/lib/platform/operations/define-operation";
import { findOneOrAllSites } from "./all-sites";
import { parseQuery, refuseDashboardOnly } from "./query/parse-query";
import { requestSchema } from "./query/request-schema";
import { responseSchema } from "./result/response-schema";
import { runQuery } from "./run-query";

export const queryStats = defineOperation({
  name: "stats.query",
  summary: "Ask for a site's figures, by any dimensions and under any filters.",
  permission: "stats:read",
  allowsSiteKeys: true,
  input: requestSchema,
  output: responseSchema,
  async orchestrate(context, request) {
    const site = await findOneOrAllSites(context, request.site_id);
    refuseDashboardOnly(request);
    return runQuery(site, parseQuery(site, request));
  },
});
