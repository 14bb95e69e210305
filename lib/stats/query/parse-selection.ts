import type { z } from "zod";
import { checkPatterns } from "../check-patterns";
import type { StatsSite } from "../stats-site";
import { parseQuery } from "./parse-query";
import type { Query } from "./query";
import { dashboardRequestSchema, type QueryRequest } from "./request-schema";

/** The part of a request that says which visits are meant. */
export const selectionSchema = dashboardRequestSchema.pick({
  site_id: true,
  date_range: true,
  date: true,
  filters: true,
});

export type SelectionRequest = z.output<typeof selectionSchema>;

export async function parseSelection(
  site: StatsSite,
  request: SelectionRequest,
  include?: QueryRequest["include"],
): Promise<Query> {
  const query = parseQuery(
    site,
    dashboardRequestSchema.parse({ ...selectionSchema.strip().parse(request), metrics: ["visitors"], include }),
  );
  await checkPatterns(site, query.filters);
  return query;
}
