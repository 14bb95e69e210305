import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { queryOwnedRows } from "@/lib/platform/stores/tenant-clickhouse";
import { eventsErased } from "../audit-actions";
import { checkPatterns } from "../check-patterns";
import { eraseFromVisits } from "../cross-tenant/erase-from-visits";
import { allLeaves, behaviours } from "../query/filters";
import { parseFilters } from "../query/parse-filters";
import { rangeContextOf } from "../query/parse-query";
import type { Selection } from "../query/query";
import { refuse } from "../query/refuse";
import { dateRangeSchema, filtersSchema } from "../query/request-schema";
import { validateFilters } from "../query/validate-query";
import { eventRows } from "../sql/row-sets";
import { openScope } from "../sql/scope";
import { findStatsSite, type StatsSite } from "../stats-site";
import { formatRange, resolveRange } from "../time/date-range";

const MAX_VISITS = 100_000;

const input = z.strictObject({
  domain: z.string(),
  date_range: dateRangeSchema,
  filters: filtersSchema.min(1, "Give at least one filter; to delete everything, reset the site"),
  dry_run: z.boolean().default(false).describe("Only count what would be erased."),
});

function parseSelection(site: StatsSite, given: z.output<typeof input>): Selection {
  const filters = parseFilters(given.filters, site.segments);
  validateFilters(filters, site.goals);
  // Erasing changes what they are true of.
  if (behaviours(filters).length > 0) refuse("filters", "Erasing takes no has_done or has_not_done.");
  return { range: resolveRange(given.date_range, rangeContextOf(site)), dimensions: [], filters };
}

function findMatches(site: StatsSite, selection: Selection): Promise<{ visit: string; matches: number }[]> {
  const scope = openScope(site);
  const { from, where } = eventRows(scope, selection);
  const query = `SELECT toString(visit_id) AS visit, countIf(name != 'engagement') AS matches
    FROM ${from} WHERE ${where} GROUP BY visit_id LIMIT ${MAX_VISITS + 1}`;
  return queryOwnedRows(site, query, scope.parameters);
}

export const eraseEvents = defineOperation({
  name: "events.erase",
  summary: "Delete the events that match a filter, and correct the visits that they were part of.",
  permission: "sites:delete",
  input,
  output: z.object({ events: z.int(), visits: z.int(), erased: z.boolean() }),
  async orchestrate(context, given) {
    const site = await findStatsSite(context, given.domain);
    const selection = parseSelection(site, given);
    await checkPatterns(site, selection.filters);
    const found = await findMatches(site, selection);
    if (found.length > MAX_VISITS) {
      refuse(
        "date_range",
        `More than ${MAX_VISITS.toLocaleString("en")} visits match. Erase a shorter range at a time.`,
      );
    }
    const counts = { events: found.reduce((total, { matches }) => total + matches, 0), visits: found.length };
    if (given.dry_run || found.length === 0) return { ...counts, erased: false };

    const metadata = {
      domain: site.domain,
      events: counts.events,
      date_range: formatRange(selection.range, site.timezone),
      dimensions: allLeaves(selection.filters).map(([, dimension]) => dimension),
    };
    // Recorded first: an erasure that fails half-way has still happened in part.
    await context.transact(async ({ audit }) =>
      audit(eventsErased, { target: { id: site.id, label: site.domain }, metadata }),
    );
    await eraseFromVisits(
      site,
      selection,
      found.map(({ visit }) => visit),
    );
    return { ...counts, erased: true };
  },
});
