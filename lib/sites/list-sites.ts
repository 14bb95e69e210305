import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { cursorInput, cursorMetaSchema, cursorPage } from "@/lib/platform/operations/two-way-paging";
import { presentSite, siteSchema } from "./site-schema";
import { requireOwnTeam, teamIdSchema } from "./team-id";

export const listSites = defineOperation({
  name: "sites.list",
  summary: "List the organization's sites, newest first.",
  permission: "sites:read",
  allowsGuests: true,
  input: z.object({ team_id: teamIdSchema, ...cursorInput(z.uuid()) }),
  output: z.object({ sites: z.array(siteSchema), meta: cursorMetaSchema }),
  async run({ db, caller }, { team_id, ...paging }) {
    await requireOwnTeam(db, caller, team_id);
    const { rows, meta } = await cursorPage(paging, (selection) => db.site.findMany(selection));
    return { sites: rows.map(presentSite), meta };
  },
});
