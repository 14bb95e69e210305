import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { queryOwnedRows } from "@/lib/platform/stores/tenant-clickhouse";
import { parseSelection, selectionSchema } from "../query/parse-selection";
import { openScope } from "../sql/scope";
import { findStatsSite, type StatsSite } from "../stats-site";
import { eventsOfPassingVisits } from "./whole-visits";

const input = selectionSchema.extend({
  steps: z.array(z.string().max(2000)).max(10).default([]).describe("Pages seen one after another, as walked."),
  direction: z.enum(["next", "previous"]).default("next"),
  search: z.string().max(200).default(""),
});

const output = z.object({
  pages: z.array(
    z.object({ page: z.string().nullable().describe("Null where the visit ended, or began."), visitors: z.int() }),
  ),
});

export type JourneyResult = z.output<typeof output>;

export async function followJourney(site: StatsSite, request: z.output<typeof input>): Promise<JourneyResult> {
  const { steps, direction, search } = request;
  const scope = openScope(site);
  // Compacting drops reloads.
  const inOrder = "arrayCompact(arrayMap(view -> view.2, arraySort(groupArray((timestamp, toString(pathname))))))";
  const starts = (): string =>
    `arrayFilter(i -> arraySlice(path, i, ${steps.length}) = ${scope.bind(steps, "Array(String)")}, arrayEnumerate(path))`;
  const following = steps.length > 0 ? `arrayMap(i -> path[i + ${steps.length}], ${starts()})` : "path";
  const sql = `SELECT page, uniqExact(visitor_id) AS visitors FROM (
      SELECT visitor_id, ${direction === "next" ? inOrder : `arrayReverse(${inOrder})`} AS path FROM events
      WHERE ${eventsOfPassingVisits(scope, await parseSelection(site, request))} AND name = 'pageview'
      GROUP BY visitor_id, visit_id
    ) ARRAY JOIN ${following} AS page
    WHERE ${search ? `positionCaseInsensitiveUTF8(page, ${scope.bind(search)}) > 0` : "true"}
    GROUP BY page ORDER BY visitors DESC, page LIMIT 50`;
  const rows = await queryOwnedRows<{ page: string; visitors: number }>(site, sql, scope.parameters);
  return { pages: rows.map(({ page, visitors }) => ({ page: page || null, visitors })) };
}

export const queryJourney = defineOperation({
  name: "stats.journey",
  summary: "List the pages that visitors saw right after, or right before, a run of pages.",
  permission: "stats:read",
  allowsSiteKeys: true,
  input,
  output,
  orchestrate: async (context, request) => followJourney(await findStatsSite(context, request.site_id), request),
});
