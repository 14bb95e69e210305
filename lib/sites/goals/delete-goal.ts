import { z } from "zod";
import { notFound } from "@/lib/platform/errors";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { serialIdSchema } from "@/lib/platform/operations/form-input";
import type { UnitOfWork } from "@/lib/platform/operations/unit-of-work";
import type { Goal, Site } from "@/lib/platform/prisma/client";
import { goalDeleted } from "../audit-actions";
import { findSite } from "../find-site";
import { dropGoalFromFunnels } from "../funnels/manage-funnels";

export async function removeGoal(unit: UnitOfWork, site: Site, { id, displayName }: Goal): Promise<void> {
  await dropGoalFromFunnels(unit, site, id);
  await unit.db.goal.delete({ where: { id } });
  unit.audit(goalDeleted, { target: { id: String(id), label: displayName }, metadata: site });
}

export const deleteGoal = defineOperation({
  name: "goals.delete",
  summary: "Remove a goal. Its events are kept.",
  permission: "sites:write",
  allowsSiteKeys: true,
  input: z.object({ site_id: z.string(), id: serialIdSchema }),
  output: z.object({ deleted: z.literal(true) }),
  async run({ caller, ...unit }, { site_id, id }) {
    const { db } = unit;
    const site = await findSite({ db, caller }, site_id);
    const goal = await db.goal.findUnique({ where: { id, siteId: site.id } });
    if (!goal) throw notFound("Goal");
    await removeGoal(unit, site, goal);
    return { deleted: true as const };
  },
});
