import { z } from "zod";
import { notFound, parseOrRefuse } from "@/lib/platform/errors";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { serialIdSchema } from "@/lib/platform/operations/form-input";
import { cursorPage } from "@/lib/platform/operations/two-way-paging";
import type { Funnel } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import { lockSite } from "@/lib/sites/find-site";
import { FUNNEL_STEPS } from "@/lib/sites/funnels/funnel-schema";
import { funnelFields, storeFunnel } from "@/lib/sites/funnels/manage-funnels";
import { findOrCreateGoal } from "@/lib/sites/goals/put-goal";
import { goalRequestSchema, newGoalOf, pluginGoalSchema, presentPluginGoal } from "./goal-shapes";
import { metaOf, metaSchema, pagingInput } from "./pagination";
import { findPluginSite, onPluginSite } from "./plugin-site";

const funnelSchema = z.object({
  funnel: z.object({ id: z.int(), name: z.string(), steps: z.array(pluginGoalSchema) }),
});

async function withSteps(db: Transaction, { id, name, goalIds }: Funnel): Promise<z.output<typeof funnelSchema>> {
  const goals = await db.goal.findMany({ where: { id: { in: goalIds } } });
  const inOrder = goalIds.flatMap((goalId) => goals.filter((goal) => goal.id === goalId));
  return { funnel: { id, name, steps: inOrder.map(presentPluginGoal) } };
}

export const listFunnels = defineOperation({
  name: "plugins.list_funnels",
  summary: "List the site's funnels, newest first.",
  permission: "sites:read",
  allowsSiteKeys: true,
  allowsGuests: false,
  input: onPluginSite.extend(pagingInput(serialIdSchema)),
  output: z.object({ funnels: z.array(funnelSchema), meta: metaSchema }),
  async run(context, { site_id, ...paging }) {
    const site = await findPluginSite(context, site_id);
    const { rows, meta } = await cursorPage(paging, ({ where, ...selection }) =>
      context.db.funnel.findMany({ ...selection, where: { ...where, siteId: site.id } }),
    );
    const funnels = [];
    for (const row of rows) funnels.push(await withSteps(context.db, row));
    return { funnels, meta: metaOf("funnels", meta) };
  },
});

export const getFunnel = defineOperation({
  name: "plugins.get_funnel",
  summary: "Get one funnel.",
  permission: "sites:read",
  allowsSiteKeys: true,
  allowsGuests: false,
  input: onPluginSite.extend({ id: serialIdSchema }),
  output: funnelSchema,
  async run(context, { site_id, id }) {
    const site = await findPluginSite(context, site_id);
    const funnel = await context.db.funnel.findUnique({ where: { id, siteId: site.id } });
    if (!funnel) throw notFound("Funnel");
    return withSteps(context.db, funnel);
  },
});

export const putFunnel = defineOperation({
  name: "plugins.put_funnel",
  summary: "Find the funnel of a name, or add it together with its goals.",
  permission: "sites:write",
  allowsSiteKeys: true,
  allowsGuests: false,
  input: onPluginSite.extend({
    funnel: z.object({
      name: funnelFields.shape.name,
      steps: z.array(goalRequestSchema).min(FUNNEL_STEPS.min).max(FUNNEL_STEPS.max),
    }),
  }),
  output: funnelSchema,
  async run(context, { site_id, funnel: { name, steps } }) {
    const site = await findPluginSite(context, site_id);
    const { db } = context;
    await lockSite(db, site);
    const existing = await db.funnel.findFirst({ where: { siteId: site.id, name } });
    if (existing) return withSteps(db, existing);
    const goal_ids = [];
    for (const step of steps) goal_ids.push((await findOrCreateGoal(context, site, newGoalOf(step))).id);
    return withSteps(db, await storeFunnel(context, site, parseOrRefuse(funnelFields, { name, goal_ids })));
  },
});
