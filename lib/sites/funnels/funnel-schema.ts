import { z } from "zod";
import type { Funnel } from "@/lib/platform/prisma/client";
import { FunnelType } from "@/lib/platform/prisma/enums";

export const FUNNEL_STEPS = { min: 2, max: 8 };

export const funnelSchema = z.object({
  id: z.int(),
  name: z.string(),
  goal_ids: z.array(z.int()),
  funnel_type: z
    .enum(FunnelType)
    .describe(
      "Sequential allows other events between steps, strict allows none, and flexible lets the middle ones be skipped.",
    ),
});

export type FunnelView = z.output<typeof funnelSchema>;

export function presentFunnel({ id, name, goalIds, type }: Funnel): FunnelView {
  return { id, name, goal_ids: goalIds, funnel_type: type };
}
