import { z } from "zod";
import type { Goal } from "@/lib/platform/prisma/client";

export const goalSchema = z.object({
  id: z.int(),
  display_name: z.string(),
  goal_type: z.enum(["event", "page"]),
  event_name: z.string().nullable(),
  page_path: z.string().nullable(),
  scroll_threshold: z.int().nullable(),
  currency: z.string().nullable(),
  custom_props: z.record(z.string(), z.string()),
});

export type GoalView = z.output<typeof goalSchema>;

export function presentGoal(goal: Goal): GoalView {
  return {
    id: goal.id,
    display_name: goal.displayName,
    goal_type: goal.eventName === null ? "page" : "event",
    event_name: goal.eventName,
    page_path: goal.pagePath,
    scroll_threshold: goal.scrollThreshold,
    currency: goal.currency,
    custom_props: goalSchema.shape.custom_props.parse(goal.customProps),
  };
}
