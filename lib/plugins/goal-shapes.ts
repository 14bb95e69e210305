import { z } from "zod";
import { currencySchema } from "@/lib/money/currency";
import type { Goal } from "@/lib/platform/prisma/client";
import { labelSchema } from "@/lib/platform/text/user-text";
import { goalFields } from "@/lib/sites/goals/goal-fields";
import { presentGoal } from "@/lib/sites/goals/goal-schema";
import type { NewGoal } from "@/lib/sites/goals/put-goal";

const { custom_props } = goalFields.shape;
const event_name = labelSchema(120);

export const goalRequestSchema = z.discriminatedUnion("goal_type", [
  z.object({ goal_type: z.literal("Goal.CustomEvent"), goal: z.object({ event_name, custom_props }) }),
  z.object({
    goal_type: z.literal("Goal.Revenue"),
    goal: z.object({ event_name, currency: currencySchema, custom_props }),
  }),
  z.object({ goal_type: z.literal("Goal.Pageview"), goal: z.object({ path: labelSchema(2000), custom_props }) }),
]);

export const pluginGoalSchema = z.object({
  goal_type: z.enum(["Goal.CustomEvent", "Goal.Revenue", "Goal.Pageview"]),
  goal: z.object({
    id: z.int(),
    display_name: z.string(),
    event_name: z.string().optional(),
    currency: z.string().optional(),
    path: z.string().optional(),
    custom_props: z.record(z.string(), z.string()),
  }),
});

export function newGoalOf({ goal }: z.output<typeof goalRequestSchema>): NewGoal {
  if ("path" in goal) return { goal_type: "page", page_path: goal.path, custom_props: goal.custom_props };
  return { goal_type: "event", ...goal };
}

export function presentPluginGoal(stored: Goal): z.output<typeof pluginGoalSchema> {
  const { id, display_name, event_name, page_path, currency, custom_props } = presentGoal(stored);
  const goal = { id, display_name, custom_props };
  if (event_name === null) return { goal_type: "Goal.Pageview", goal: { ...goal, path: page_path ?? "" } };
  if (currency) return { goal_type: "Goal.Revenue", goal: { ...goal, event_name, currency } };
  return { goal_type: "Goal.CustomEvent", goal: { ...goal, event_name } };
}
