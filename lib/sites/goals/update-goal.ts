import { z } from "zod";
import { changedFields } from "@/lib/platform/audit-trail/changed-fields";
import { fieldError, notFound } from "@/lib/platform/errors";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { serialIdSchema } from "@/lib/platform/operations/form-input";
import type { Prisma } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import { goalUpdated } from "../audit-actions";
import { findSite, lockSite } from "../find-site";
import { findTwin, goalColumns, goalFields } from "./goal-fields";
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

async function renameInSegments(db: Transaction, siteId: string, before: string, after: string): Promise<void> {
  for (const segment of await db.segment.findMany({ where: { siteId } })) {
    const filters = withGoalRenamed(segment.filters, before, after) as Prisma.InputJsonArray;
    if (JSON.stringify(filters) === JSON.stringify(segment.filters)) continue;
    await db.segment.update({ where: { id: segment.id }, data: { filters } });
  }
}

export const updateGoal = defineOperation({
  name: "goals.update",
  summary: "Change what a goal matches, or its name. It keeps its place in funnels and segments.",
  permission: "sites:write",
  allowsSiteKeys: true,
  input: goalFields.extend({ domain: z.string(), id: serialIdSchema }),
  output: goalSchema,
  async run({ db, caller, audit }, { domain, id, ...changes }) {
    const site = await findSite({ db, caller }, domain);
    await lockSite(db, site);
    const stored = await db.goal.findUnique({ where: { siteId: site.id, id } });
    if (!stored) throw notFound("Goal");
    const before = presentGoal(stored);
    const wanted = { ...before, ...changes };
    const twin = await findTwin(db, site.id, wanted);
    if (twin) {
      const field = wanted.page_path ? "page_path" : "event_name";
      throw fieldError("conflict", field, `The goal ${twin.displayName} already matches the same events.`);
    }

    const after = presentGoal(await db.goal.update({ where: { id }, data: await goalColumns(db, site.id, wanted) }));
    await renameInSegments(db, site.id, before.display_name, after.display_name);
    audit(goalUpdated, {
      target: { id: String(id), label: after.display_name },
      metadata: { domain: site.domain, ...changedFields(before, after) },
    });
    return after;
  },
});
