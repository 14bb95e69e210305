import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { siteReset } from "./audit-actions";
import { purgeSite } from "./cross-tenant/purge-site";
import { findSite, siteTarget } from "./find-site";

export const resetSite = defineOperation({
  name: "sites.reset",
  summary: "Delete all of a site's events, and keep its settings.",
  permission: "sites:delete",
  input: z.object({ domain: z.string() }),
  output: z.object({ reset: z.literal(true) }),
  async orchestrate({ transact, caller }, { domain }) {
    const site = await transact(({ db }) => findSite({ db, caller }, domain));
    await purgeSite(site, () =>
      transact(async ({ db, audit }) => {
        await db.site.update({ where: { id: site.id }, data: { resetAt: new Date(), firstEventAt: null } });
        await db.dropCount.deleteMany({ where: { siteId: site.id } });
        await db.import.deleteMany({ where: { siteId: site.id } });
        await db.export.deleteMany({ where: { siteId: site.id } });
        audit(siteReset, { target: siteTarget(site), metadata: site });
      }),
    );
    return { reset: true as const };
  },
});
