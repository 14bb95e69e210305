import { hideRows } from "@/lib/deletions/hide-rows";
import { fileStore } from "@/lib/platform/files/open-file-store";
import type { TenantJobRun } from "@/lib/platform/jobs/handle-job";
import { dropScratchRows } from "./cross-tenant/insert-rows";
import { uploadKey } from "./import-schema";
import { removeImportedLinks } from "./links/store-links";
import { removeScratchFolder } from "./read/receive-upload";

/** Clears up after an import that has ended: its upload, and its data too unless it stands completed. */
export async function purgeImport({ transact, organizationId }: TenantJobRun, id: string): Promise<void> {
  await fileStore().remove(uploadKey({ organizationId, id }));
  // A worker that was killed leaves its copy behind.
  await removeScratchFolder(id);
  const record = await transact(({ db }) => db.import.findUnique({ where: { id } }));
  if (!record) return;
  const { siteId, status, deletedAt } = record;
  if (record.kind === "links" && status !== "completed") await removeImportedLinks(transact, id);
  const stands = status === "completed" && !deletedAt;
  if (siteId && stands) await dropScratchRows(siteId, id);
  await transact(async ({ db }) => {
    if (siteId && !stands) await hideRows(db, organizationId, [{ kind: "import", siteId, importId: id }]);
    if (deletedAt) await db.import.deleteMany({ where: { id } });
  });
}
