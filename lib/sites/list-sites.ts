import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { presentSite, siteSchema } from "./site-schema";

export const listSites = defineOperation({
  name: "sites.list",
  summary: "List the organization's sites, newest first.",
  permission: "sites:read",
  input: z.object({}),
  output: z.object({ sites: z.array(siteSchema) }),
  run: async ({ db }) => ({ sites: (await db.site.findMany({ orderBy: { id: "desc" } })).map(presentSite) }),
});
