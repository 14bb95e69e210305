import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { findOneOrAllSites } from "./all-sites";
import { parseSelection, type SelectionRequest, selectionSchema } from "./query/parse-selection";
import { queryWithinMemory } from "./query-within-memory";
import { passingEvents } from "./sql/row-sets";
import type { Scope } from "./sql/scope";
import { slicedSql } from "./sql/slices";
import type { StatsSite } from "./stats-site";

export async function findPropertyKeys(site: StatsSite, request: SelectionRequest): Promise<{ keys: string[] }> {
  const selection = await parseSelection(site, request);
  function countKeys(slice: Scope): string {
    const where = `notEmpty(props) AND ${passingEvents(slice, selection)}`;
    return `SELECT arrayJoin(mapKeys(props)) AS key, count() AS uses FROM events WHERE ${where} GROUP BY key`;
  }
  const rows = await queryWithinMemory<{ key: string }>(
    site,
    selection.range,
    (scope) => `SELECT key FROM (${slicedSql(scope, { keys: ["key"], sums: ["uses"] }, countKeys)})
      WHERE key != '' GROUP BY key ORDER BY sum(uses) DESC, key LIMIT 300`,
  );
  return { keys: rows.map(({ key }) => key) };
}

export const listProperties = defineOperation({
  name: "stats.properties",
  summary: "List the keys of a site's custom properties, the most used first.",
  permission: "stats:read",
  allowsSiteKeys: true,
  input: selectionSchema,
  output: z.object({ keys: z.array(z.string()) }),
  orchestrate: async (context, request) => findPropertyKeys(await findOneOrAllSites(context, request.site_id), request),
});
