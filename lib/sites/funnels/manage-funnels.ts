import { z } from "zod";
import { AppError, fieldError, notFound } from "@/lib/platform/errors";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { serialIdSchema } from "@/lib/platform/operations/form-input";
import type { UnitOfWork } from "@/lib/platform/operations/unit-of-work";
import type { Funnel, Site } from "@/lib/platform/prisma/client";
import { labelSchema } from "@/lib/platform/text/user-text";
import { funnelDeleted, funnelSaved } from "../audit-actions";
import { findSite, lockSite, ownedBy } from "../find-site";
import { FUNNEL_STEPS, funnelSchema, presentFunnel } from "./funnel-schema";

const MAX_FUNNELS = 100;

export const listFunnels = defineOperation({
  name: "funnels.list",
  summary: "List all of a site's funnels, by name.",
  permission: "sites:read",
  allowsSiteKeys: true,
  input: z.object({ domain: z.string() }),
  output: z.object({ data: z.array(funnelSchema) }),
  async run({ db, caller }, { domain }) {
    const site = await findSite({ db, caller }, domain);
    const funnels = await db.funnel.findMany({ where: { siteId: site.id }, orderBy: { name: "asc" } });
    return { data: funnels.map(presentFunnel) };
  },
});

export const funnelFields = z.object({
  id: serialIdSchema.optional(),
  name: labelSchema(100),
  goal_ids: z
    .array(serialIdSchema)
    .min(FUNNEL_STEPS.min, `A funnel needs at least ${FUNNEL_STEPS.min} steps`)
    .max(FUNNEL_STEPS.max, `A funnel has at most ${FUNNEL_STEPS.max} steps`)
    .refine((ids) => new Set(ids).size === ids.length, "A goal can be only one step of a funnel"),
  funnel_type: funnelSchema.shape.funnel_type.optional(),
});

export async function storeFunnel(
  { db, audit }: UnitOfWork,
  site: Site,
  fields: z.output<typeof funnelFields>,
): Promise<Funnel> {
  const { id, name, goal_ids: goalIds, funnel_type: type } = fields;
  await lockSite(db, site);
  const siblings = await db.funnel.findMany({ where: { siteId: site.id } });
  if (id !== undefined && !siblings.some((funnel) => funnel.id === id)) throw notFound("Funnel");
  if (siblings.some((funnel) => funnel.name === name && funnel.id !== id)) {
    throw fieldError("conflict", "name", `Another funnel is already named ${name}.`);
  }
  if (id === undefined && siblings.length >= MAX_FUNNELS) {
    throw new AppError("invalid", `A site has at most ${MAX_FUNNELS} funnels.`);
  }
  if ((await db.goal.count({ where: { siteId: site.id, id: { in: goalIds } } })) < goalIds.length) {
    throw fieldError("invalid", "goal_ids", "Every step must be a goal of this site.");
  }
  const data = { ...ownedBy(site), name, goalIds, type };
  const funnel = await (id === undefined ? db.funnel.create({ data }) : db.funnel.update({ where: { id }, data }));
  audit(funnelSaved, { target: { id: String(funnel.id), label: name }, metadata: site });
  return funnel;
}

export const saveFunnel = defineOperation({
  name: "funnels.save",
  summary: "Add a funnel of goals to a site, or with an id replace that one.",
  permission: "sites:write",
  allowsSiteKeys: true,
  input: z.object({ domain: z.string(), ...funnelFields.shape }),
  output: funnelSchema,
  run: async (context, { domain, ...fields }) =>
    presentFunnel(await storeFunnel(context, await findSite(context, domain), fields)),
});

async function removeFunnel({ db, audit }: UnitOfWork, site: Site, { id, name }: Funnel): Promise<void> {
  await db.funnel.delete({ where: { id } });
  audit(funnelDeleted, { target: { id: String(id), label: name }, metadata: site });
}

export const deleteFunnel = defineOperation({
  name: "funnels.delete",
  summary: "Remove a funnel. Its goals are kept.",
  permission: "sites:write",
  allowsSiteKeys: true,
  input: z.object({ domain: z.string(), id: serialIdSchema }),
  output: z.object({ deleted: z.literal(true) }),
  async run(context, { domain, id }) {
    const site = await findSite(context, domain);
    const funnel = await context.db.funnel.findUnique({ where: { id, siteId: site.id } });
    if (!funnel) throw notFound("Funnel");
    await removeFunnel(context, site, funnel);
    return { deleted: true as const };
  },
});

/** A funnel that is left with one step goes too. */
export async function dropGoalFromFunnels(unit: UnitOfWork, site: Site, goalId: number): Promise<void> {
  await lockSite(unit.db, site);
  for (const funnel of await unit.db.funnel.findMany({ where: { siteId: site.id, goalIds: { has: goalId } } })) {
    const goalIds = funnel.goalIds.filter((id) => id !== goalId);
    if (goalIds.length < FUNNEL_STEPS.min) await removeFunnel(unit, site, funnel);
    else await unit.db.funnel.update({ where: { id: funnel.id }, data: { goalIds } });
  }
}
