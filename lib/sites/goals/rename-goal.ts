import { z } from "zod";
import { fieldError, notFound } from "@/lib/platform/errors";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import type { Prisma } from "@/lib/platform/prisma/client";
import { labelSchema } from "@/lib/platform/text";
import { goalRenamed } from "../audit-actions";
import { findSite, lockSite } from "../find-site";
import { serialIdSchema } from "../form-input";
import { goalSchema, presentGoal } from "./goal-schema";

/** Saved filters name a goal by its display name. */
function withGoalRenamed(filter: unknown, before: string, after: string): unknown {
  if (!Array.isArray(filter)) return filter;
  const [operator, dimension, names] = filter;
  if (operator !== "is" || dimension !== "event:goal" || !Array.isArray(names)) {
    return filter.map((part) => withGoalRenamed(part, before, after));
  }
  return filter.with(
    2,
    names.map((name) => (name === before ? after : name)),
  );
}

export const renameGoal = defineOperation({
  name: "goals.rename",
  summary: "Change a goal's display name, in the segments that use it too.",
  permission: "sites:write",
  allowsSiteKeys: true,
  input: z.object({ domain: z.string(), id: serialIdSchema, display_name: labelSchema(300) }),
  output: goalSchema,
  async run({ db, caller, audit }, { domain, id, display_name: displayName }) {
    const site = await findSite({ db, caller }, domain);
    await lockSite(db, site);
    const where = { siteId: site.id };
    const goal = await db.goal.findUnique({ where: { ...where, id } });
    if (!goal) throw notFound("Goal");
    if ((await db.goal.count({ where: { ...where, displayName, id: { not: id } } })) > 0) {
      throw fieldError("conflict", "display_name", `Another goal is already named ${displayName}.`);
    }
    for (const segment of await db.segment.findMany({ where })) {
      const filters = withGoalRenamed(segment.filters, goal.displayName, displayName) as Prisma.InputJsonArray;
      if (JSON.stringify(filters) === JSON.stringify(segment.filters)) continue;
      await db.segment.update({ where: { id: segment.id }, data: { filters } });
    }
    audit(goalRenamed, { target: { id: String(id), label: displayName }, metadata: site });
    return presentGoal(await db.goal.update({ where: { id }, data: { displayName } }));
  },
});
