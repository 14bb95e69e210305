import { z } from "zod";
import { currencySchema } from "@/lib/money/currency";
import { AppError } from "@/lib/platform/errors";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import type { UnitOfWork } from "@/lib/platform/operations/unit-of-work";
import type { Goal, Site } from "@/lib/platform/prisma/client";
import { goalCreated } from "../audit-actions";
import { findSite, lockSite, ownedBy } from "../find-site";
import { findTwin, goalColumns, goalFields } from "./goal-fields";
import { goalSchema, presentGoal } from "./goal-schema";

const MAX_GOALS = 1000;

const newGoalSchema = z.object({
  goal_type: z.enum(["event", "page"]),
  ...goalFields.shape,
  currency: currencySchema.nullish().describe("Makes an event goal a revenue goal."),
});

export type NewGoal = z.output<typeof newGoalSchema>;

export async function findOrCreateGoal({ db, audit }: UnitOfWork, site: Site, given: NewGoal): Promise<Goal> {
  await lockSite(db, site);
  const twin = await findTwin(db, site.id, given);
  if (twin) return twin;

  const columns = await goalColumns(db, site.id, given);
  if ((await db.goal.count({ where: { siteId: site.id } })) >= MAX_GOALS) {
    throw new AppError("invalid", `A site has at most ${MAX_GOALS} goals.`);
  }
  const goal = await db.goal.create({ data: { ...ownedBy(site), ...columns, currency: given.currency } });
  audit(goalCreated, { target: { id: String(goal.id), label: goal.displayName }, metadata: { domain: site.domain } });
  return goal;
}

export const putGoal = defineOperation({
  name: "goals.put",
  summary: "Add a goal to a site, or find the one that already matches the same events.",
  permission: "sites:write",
  allowsSiteKeys: true,
  input: z.object({ site_id: z.string(), ...newGoalSchema.shape }),
  output: goalSchema.extend({ domain: z.string() }),
  async run(context, given) {
    const site = await findSite(context, given.site_id);
    return { ...presentGoal(await findOrCreateGoal(context, site, given)), domain: site.domain };
  },
});
