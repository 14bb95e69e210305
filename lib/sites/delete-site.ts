import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { siteDeleted } from "./audit-actions";
import { findSite, siteTarget } from "./find-site";
import { purgeSiteJob } from "./jobs";

export const deleteSite = defineOperation({
  name: "sites.delete",
  summary: "Delete a site with all its events and settings.",
  permission: "sites:delete",
  input: z.object({ domain: z.string() }),
  output: z.object({ deleted: z.literal(true) }),
  async run({ db, caller, audit, enqueue }, { domain }) {
    const site = await findSite({ db, caller }, domain);
    await db.site.delete({ where: { id: site.id } });
    // Guests who had only this site leave with it.
    await db.membership.deleteMany({ where: { role: "guest", guestOf: { none: {} } } });
    await enqueue(purgeSiteJob, { siteId: site.id });
    audit(siteDeleted, { target: siteTarget(site), metadata: site });
    return { deleted: true as const };
  },
});
