import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { exclusionDeleted } from "../audit-actions";
import { findSite } from "../find-site";

export const removeExclusion = defineOperation({
  name: "exclusions.delete",
  summary: "Remove one of a site's exclusion rules.",
  permission: "sites:write",
  allowsSiteKeys: true,
  input: z.object({ domain: z.string(), id: z.uuid() }),
  output: z.object({ deleted: z.literal(true) }),
  async run({ db, caller, audit }, { domain, id }) {
    const site = await findSite({ db, caller }, domain);
    const { kind, value } = await db.exclusion.delete({ where: { id, siteId: site.id } });
    audit(exclusionDeleted, { target: { id, label: value }, metadata: { domain: site.domain, kind } });
    return { deleted: true as const };
  },
});
