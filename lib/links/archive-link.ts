import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { linkArchived } from "./audit-actions";
import { linkTarget } from "./audit-link";
import { findLink, linkIdInput } from "./find-link";

export const archiveLink = defineOperation({
  name: "links.archive",
  summary: "Stop a short link from redirecting. Its figures are kept.",
  permission: "links:write",
  input: linkIdInput,
  output: z.void(),
  async run({ db, audit }, { id }) {
    const link = await findLink(db, id);
    if (link.archivedAt) return;
    await db.link.update({ where: { id }, data: { archivedAt: new Date(), liveKey: null } });
    audit(linkArchived, { target: linkTarget(link), metadata: {} });
  },
});
