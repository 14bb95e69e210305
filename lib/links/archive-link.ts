import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import type { UnitOfWork } from "@/lib/platform/operations/unit-of-work";
import type { Link } from "@/lib/platform/prisma/client";
import { linkArchived } from "./audit-actions";
import { linkTarget } from "./audit-link";
import { findLink, linkIdInput } from "./find-link";

export async function archive({ db, audit }: UnitOfWork, link: Link): Promise<void> {
  if (link.archivedAt) return;
  await db.link.update({ where: { id: link.id }, data: { archivedAt: new Date(), liveKey: null } });
  audit(linkArchived, { target: linkTarget(link), metadata: {} });
}

export const archiveLink = defineOperation({
  name: "links.archive",
  summary: "Stop a short link from redirecting. Its figures are kept.",
  permission: "links:write",
  input: linkIdInput,
  output: z.void(),
  run: async (unit, { id }) => archive(unit, await findLink(unit.db, id)),
});
