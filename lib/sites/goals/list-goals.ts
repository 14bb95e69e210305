import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { serialIdSchema } from "@/lib/platform/operations/form-input";
import { cursorInput, cursorMetaSchema, cursorPage } from "@/lib/platform/operations/two-way-paging";
import { findSite } from "../find-site";
import { goalSchema, presentGoal } from "./goal-schema";

export const listGoals = defineOperation({
  name: "goals.list",
  summary: "List a site's goals, newest first.",
  permission: "sites:read",
  allowsSiteKeys: true,
  input: z.object({ site_id: z.string(), ...cursorInput(serialIdSchema) }),
  output: z.object({ goals: z.array(goalSchema), meta: cursorMetaSchema }),
  async run({ db, caller }, { site_id, ...paging }) {
    const site = await findSite({ db, caller }, site_id);
    const { rows, meta } = await cursorPage(paging, ({ where, ...selection }) =>
      db.goal.findMany({ ...selection, where: { ...where, siteId: site.id } }),
    );
    return { goals: rows.map(presentGoal), meta };
  },
});
