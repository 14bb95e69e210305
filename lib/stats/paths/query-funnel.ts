import { z } from "zod";
import { notFound } from "@/lib/platform/errors";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { serialIdSchema } from "@/lib/platform/operations/form-input";
import { type FunnelView, presentFunnel } from "@/lib/sites/funnels/funnel-schema";
import { parseSelection, selectionSchema } from "../query/parse-selection";
import type { Selection } from "../query/query";
import { compareSchema } from "../query/request-schema";
import { queryWithinMemory } from "../query-within-memory";
import { revenueFigureSchema } from "../result/response-schema";
import { presentRevenue } from "../result/revenue-figure";
import { findStatsSite, type StatsGoal, type StatsSite } from "../stats-site";
import { formatRange } from "../time/date-range";
import { funnelSql, type Progress } from "./funnel-sql";
import { countPassingVisitors, percent } from "./whole-visits";

const input = selectionSchema.extend({
  funnel_id: serialIdSchema,
  include: z.strictObject({ compare: compareSchema.optional() }).optional(),
});

const stepSchema = z.object({
  name: z.string(),
  visitors: z.int(),
  conversion_rate: z.number().describe("Percent of those who entered the funnel."),
  dropoff: z.int().describe("Visitors who reached the step before, but not this one."),
  dropoff_rate: z.number(),
  revenue: revenueFigureSchema.optional().describe("For a revenue goal: what those who reached the step spent on it."),
  revenue_per_visitor: revenueFigureSchema.optional(),
});

const countsSchema = z.object({ all_visitors: z.int(), steps: z.array(stepSchema) });

const output = countsSchema.extend({ comparison: countsSchema.extend({ date_range: z.array(z.string()) }).optional() });

export type FunnelResult = z.output<typeof output>;

function visitorsIn(groups: Progress[]): number {
  return groups.reduce((sum, { visitors }) => sum + visitors, 0);
}

function presentSteps(goals: StatsGoal[], groups: Progress[]): FunnelResult["steps"] {
  const hasReached = (group: Progress, index: number): boolean =>
    index === goals.length - 1 ? Boolean(group.finished) : group.depth > index;
  const entered = visitorsIn(groups.filter((group) => hasReached(group, 0)));
  return goals.map(({ display_name, currency }, index) => {
    const here = groups.filter((group) => hasReached(group, index));
    const before = groups.filter((group) => hasReached(group, Math.max(index - 1, 0)));
    const visitors = visitorsIn(here);
    const dropoff = visitorsIn(before.filter((group) => !hasReached(group, index)));
    const thousandths = here.reduce((sum, { revenue }) => sum + (revenue[index] ?? 0), 0);
    return {
      name: display_name,
      visitors,
      conversion_rate: percent(visitors, entered),
      dropoff,
      dropoff_rate: percent(dropoff, visitorsIn(before)),
      ...(currency && {
        revenue: presentRevenue(thousandths, currency),
        revenue_per_visitor: presentRevenue(Math.trunc(thousandths / Math.max(visitors, 1)), currency),
      }),
    };
  });
}

async function countSteps(
  site: StatsSite,
  funnel: FunnelView,
  selection: Selection,
): Promise<z.output<typeof countsSchema>> {
  const goals = funnel.goal_ids.flatMap((goalId) => site.goals.filter(({ id }) => id === goalId));
  const groups = await queryWithinMemory<Progress>(site, selection.range, (scope) =>
    funnelSql(scope, funnel.funnel_type, goals, selection),
  );
  return { all_visitors: await countPassingVisitors(site, selection), steps: presentSteps(goals, groups) };
}

export async function countFunnel(
  site: StatsSite,
  funnels: FunnelView[],
  request: z.output<typeof input>,
): Promise<FunnelResult> {
  const funnel = funnels.find(({ id }) => id === request.funnel_id);
  if (!funnel) throw notFound("Funnel");
  const query = await parseSelection(site, request, request.include);
  const counts = await countSteps(site, funnel, query);
  const range = query.comparisonRange;
  if (!range) return counts;
  const other = await countSteps(site, funnel, { ...query, range });
  return { ...counts, comparison: { ...other, date_range: formatRange(range, site.timezone) } };
}

export const queryFunnel = defineOperation({
  name: "stats.funnel",
  summary: "Count the visitors who met a funnel's goals in order, within 24 hours of the first.",
  permission: "stats:read",
  allowsSiteKeys: true,
  input,
  output,
  async orchestrate(context, request) {
    const site = await findStatsSite(context, request.site_id);
    const funnels = await context.transact(({ db }) => db.funnel.findMany({ where: { siteId: site.id } }));
    return countFunnel(site, funnels.map(presentFunnel), request);
  },
});
