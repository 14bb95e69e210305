import { z } from "zod";
import { hideRows, type NewDeletion } from "@/lib/deletions/hide-rows";
import { fileStore } from "@/lib/platform/files/open-file-store";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { siteReset } from "./audit-actions";
import { findSite, siteFilesKey, siteTarget } from "./find-site";
import { purgeSiteJob } from "./jobs";

export const resetSite = defineOperation({
  name: "sites.reset",
  summary: "Delete all of a site's events, and keep its settings.",
  permission: "sites:delete",
  input: z.object({ domain: z.string() }),
  output: z.object({ reset: z.literal(true) }),
  async orchestrate({ transact, caller }, { domain }) {
    const site = await transact(async ({ db, audit, enqueue }) => {
      const { id: siteId } = await findSite({ db, caller }, domain);
      const data = { resetAt: new Date(), firstEventAt: null, generation: { increment: 1 } };
      const site = await db.site.update({ where: { id: siteId }, data });
      const imports = await db.import.findMany({ where: { siteId }, select: { id: true } });
      await hideRows(db, site.organizationId, [
        { kind: "reset", siteId, generation: site.generation },
        ...imports.map(({ id }): NewDeletion => ({ kind: "import", siteId, importId: id })),
      ]);
      await db.dropCount.deleteMany({ where: { siteId } });
      await db.import.deleteMany({ where: { siteId } });
      await db.export.deleteMany({ where: { siteId } });
      await enqueue(purgeSiteJob, { siteId });
      audit(siteReset, { target: siteTarget(site), metadata: site });
      return site;
    });
    await fileStore().remove(siteFilesKey(site));
    return { reset: true as const };
  },
});
