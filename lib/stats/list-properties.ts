import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { queryOwnedRows } from "@/lib/platform/stores/tenant-clickhouse";
import { findOneOrAllSites } from "./all-sites";
import { parseSelection, type SelectionRequest, selectionSchema } from "./query/parse-selection";
import { eventRows } from "./sql/row-sets";
import { openScope } from "./sql/scope";
import type { StatsSite } from "./stats-site";

export async function findPropertyKeys(site: StatsSite, request: SelectionRequest): Promise<{ keys: string[] }> {
  const scope = openScope(site);
  const { from, where } = eventRows(scope, await parseSelection(site, request));
  const sql = `SELECT arrayJoin(mapKeys(props)) AS key FROM ${from} WHERE ${where}
    GROUP BY key HAVING key != '' ORDER BY count() DESC, key LIMIT 300`;
  const rows = await queryOwnedRows<{ key: string }>(site, sql, scope.parameters);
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
