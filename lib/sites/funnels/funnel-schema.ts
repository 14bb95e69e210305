import { z } from "zod";
import type { Funnel } from "@/lib/platform/prisma/client";

export const FUNNEL_STEPS = { min: 2, max: 8 };

export const funnelSchema = z.object({ id: z.int(), name: z.string(), goal_ids: z.array(z.int()) });

export type FunnelView = z.output<typeof funnelSchema>;

export function presentFunnel({ id, name, goalIds }: Funnel): FunnelView {
  return { id, name, goal_ids: goalIds };
}
