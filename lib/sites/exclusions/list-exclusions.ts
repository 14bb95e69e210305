import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { pageInput, pageSchema, toPage } from "@/lib/platform/operations/paging";
import { findSite } from "../find-site";
import { exclusionSchema } from "./exclusion-schema";

export const listExclusions = defineOperation({
  name: "exclusions.list",
  summary: "List the rules by which a site's events are dropped, newest first.",
  permission: "sites:read",
  allowsSiteKeys: true,
  input: pageInput.extend({ domain: z.string(), limit: z.coerce.number().int().min(1).max(1000).default(1000) }),
  output: pageSchema(exclusionSchema),
  async run({ db, caller }, { domain, limit, cursor }) {
    const site = await findSite({ db, caller }, domain);
    const rows = await db.exclusion.findMany({
      where: { siteId: site.id, id: { lt: cursor } },
      orderBy: { id: "desc" },
      take: limit + 1,
    });
    return toPage(
      rows,
      limit,
      ({ id }) => id,
      (row) => row,
    );
  },
});
