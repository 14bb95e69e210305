import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { cursorInput, cursorMetaSchema, cursorPage } from "@/lib/platform/operations/two-way-paging";

export const listTeams = defineOperation({
  name: "teams.list",
  summary: "List the teams that the key can reach, which is its one organization.",
  permission: "sites:read",
  input: z.object(cursorInput(z.uuid())),
  output: z.object({
    teams: z.array(z.object({ id: z.uuid(), name: z.string(), api_available: z.boolean() })),
    meta: cursorMetaSchema,
  }),
  async run({ db }, paging) {
    const { rows, meta } = await cursorPage(paging, (selection) => db.organization.findMany(selection));
    return { teams: rows.map(({ id, name }) => ({ id, name, api_available: true })), meta };
  },
});
