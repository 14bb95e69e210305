import { z } from "zod";
import { notFound } from "@/lib/platform/errors";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { serialIdSchema } from "@/lib/platform/operations/form-input";
import { queryOwnedRows } from "@/lib/platform/stores/tenant-clickhouse";
import { type FunnelView, presentFunnel } from "@/lib/sites/funnels/funnel-schema";
import { parseSelection, selectionSchema } from "../query/parse-selection";
import { goalCondition } from "../sql/conditions";
import { openScope } from "../sql/scope";
import { findStatsSite, type StatsSite } from "../stats-site";
import { eventsOfPassingVisits } from "./whole-visits";

const WINDOW_SECONDS = 24 * 60 * 60;

const input = selectionSchema.extend({ funnel_id: serialIdSchema });

const output = z.object({
  all_visitors: z.int(),
  steps: z.array(
    z.object({
      name: z.string(),
      visitors: z.int(),
      conversion_rate: z.number().describe("Percent of those who entered the funnel."),
      dropoff: z.int().describe("Visitors who reached the step before, but not this one."),
      dropoff_rate: z.number(),
    }),
  ),
});

export type FunnelResult = z.output<typeof output>;

function percent(part: number, whole: number): number {
  return whole > 0 ? Math.round((part / whole) * 1000) / 10 : 0;
}

export async function countFunnel(
  site: StatsSite,
  funnels: FunnelView[],
  request: z.output<typeof input>,
): Promise<FunnelResult> {
  const funnel = funnels.find(({ id }) => id === request.funnel_id);
  if (!funnel) throw notFound("Funnel");
  const goals = funnel.goal_ids.flatMap((goalId) => site.goals.filter(({ id }) => id === goalId));
  const scope = openScope(site);
  const sql = `SELECT depth, count() AS visitors FROM (
      SELECT windowFunnel(${WINDOW_SECONDS})(timestamp, ${goals.map((goal) => goalCondition(scope, goal))}) AS depth
      FROM events WHERE ${eventsOfPassingVisits(scope, await parseSelection(site, request))} GROUP BY visitor_id
    ) GROUP BY depth`;
  const rows = await queryOwnedRows<{ depth: number; visitors: number }>(site, sql, scope.parameters);
  const reached = (step: number): number => rows.reduce((sum, row) => sum + (row.depth >= step ? row.visitors : 0), 0);
  return {
    all_visitors: reached(0),
    steps: goals.map(({ display_name }, index) => {
      const [before, visitors] = [reached(Math.max(index, 1)), reached(index + 1)];
      const dropoff = before - visitors;
      const rates = { conversion_rate: percent(visitors, reached(1)), dropoff_rate: percent(dropoff, before) };
      return { name: display_name, visitors, dropoff, ...rates };
    }),
  };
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
