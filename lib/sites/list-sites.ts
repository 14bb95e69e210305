import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { cursorInput, cursorMetaSchema, cursorPage } from "@/lib/platform/operations/two-way-paging";
import { presentSite, siteSchema } from "./site-schema";

export const listSites = defineOperation({
  name: "sites.list",
  summary: "List the organization's sites, newest first.",
  permission: "sites:read",
  allowsGuests: true,
  input: z.object(cursorInput(z.uuid())),
  output: z.object({ sites: z.array(siteSchema), meta: cursorMetaSchema }),
  async run({ db }, paging) {
    const { rows, meta } = await cursorPage(paging, (selection) => db.site.findMany(selection));
    return { sites: rows.map(presentSite), meta };
  },
});
