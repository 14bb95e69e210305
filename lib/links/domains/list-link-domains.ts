import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { pageSchema } from "@/lib/platform/operations/paging";
import { linkDomainSchema, presentDomain } from "./domain-schema";

export const listLinkDomains = defineOperation({
  name: "link_domains.list",
  summary: "List the organization's link domains.",
  permission: "links:read",
  input: z.object({}),
  output: pageSchema(linkDomainSchema),
  run: async ({ db }) => ({
    data: (await db.linkDomain.findMany({ orderBy: { hostname: "asc" } })).map(presentDomain),
    next_cursor: null,
  }),
});
