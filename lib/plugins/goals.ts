import { z } from "zod";
import { notFound, parseOrRefuse } from "@/lib/platform/errors";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { serialIdSchema } from "@/lib/platform/operations/form-input";
import { cursorPage } from "@/lib/platform/operations/two-way-paging";
import { removeGoal } from "@/lib/sites/goals/delete-goal";
import { findOrCreateGoal } from "@/lib/sites/goals/put-goal";
import { goalRequestSchema, newGoalOf, pluginGoalSchema, presentPluginGoal } from "./goal-shapes";
import { metaOf, metaSchema, pagingInput } from "./pagination";
import { findPluginSite, onPluginSite } from "./plugin-site";

const MAX_AT_ONCE = 100;

const goalListSchema = z.object({ goals: z.array(pluginGoalSchema), meta: metaSchema });

export const listGoals = defineOperation({
  name: "plugins.list_goals",
  summary: "List the site's goals, newest first.",
  permission: "sites:read",
  allowsSiteKeys: true,
  allowsGuests: false,
  input: onPluginSite.extend(pagingInput(serialIdSchema)),
  output: goalListSchema,
  async run(context, { site_id, ...paging }) {
    const site = await findPluginSite(context, site_id);
    const { rows, meta } = await cursorPage(paging, ({ where, ...selection }) =>
      context.db.goal.findMany({ ...selection, where: { ...where, siteId: site.id } }),
    );
    return { goals: rows.map(presentPluginGoal), meta: metaOf("goals", meta) };
  },
});

export const getGoal = defineOperation({
  name: "plugins.get_goal",
  summary: "Get one goal.",
  permission: "sites:read",
  allowsSiteKeys: true,
  allowsGuests: false,
  input: onPluginSite.extend({ id: serialIdSchema }),
  output: pluginGoalSchema,
  async run(context, { site_id, id }) {
    const site = await findPluginSite(context, site_id);
    const goal = await context.db.goal.findUnique({ where: { id, siteId: site.id } });
    if (!goal) throw notFound("Goal");
    return presentPluginGoal(goal);
  },
});

export const putGoals = defineOperation({
  name: "plugins.put_goals",
  summary: "Find or add one goal, or each of a list.",
  permission: "sites:write",
  allowsSiteKeys: true,
  allowsGuests: false,
  input: onPluginSite.extend({
    goal_type: pluginGoalSchema.shape.goal_type.optional(),
    goal: z.looseObject({}).optional().describe("With goal_type: as one member of goals."),
    goals: z.array(goalRequestSchema).min(1).max(MAX_AT_ONCE).optional(),
  }),
  output: z.union([goalListSchema, pluginGoalSchema]),
  async run(context, { site_id, goals: requests, ...single }) {
    const site = await findPluginSite(context, site_id);
    if (!requests) {
      const request = parseOrRefuse(goalRequestSchema, single);
      return presentPluginGoal(await findOrCreateGoal(context, site, newGoalOf(request)));
    }
    const goals = [];
    for (const request of requests) goals.push(await findOrCreateGoal(context, site, newGoalOf(request)));
    return { goals: goals.map(presentPluginGoal), meta: metaOf("goals") };
  },
});

export const deleteGoals = defineOperation({
  name: "plugins.delete_goals",
  summary: "Remove one goal, or several. One that is gone already is no error.",
  permission: "sites:write",
  allowsSiteKeys: true,
  allowsGuests: false,
  input: onPluginSite
    .extend({ id: serialIdSchema.optional(), goal_ids: z.array(serialIdSchema).max(MAX_AT_ONCE).optional() })
    .refine(({ id, goal_ids }) => id !== undefined || goal_ids, "Give goal_ids"),
  output: z.void(),
  async run(context, { site_id, id, goal_ids = [] }) {
    const site = await findPluginSite(context, site_id);
    const where = { siteId: site.id, id: { in: id === undefined ? goal_ids : [id] } };
    for (const goal of await context.db.goal.findMany({ where })) await removeGoal(context, site, goal);
  },
});
