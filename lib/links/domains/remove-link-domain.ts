import { z } from "zod";
import { AppError } from "@/lib/platform/errors";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { linkDomainRemoved } from "../audit-actions";
import { lockLinks } from "../save-link";

export const removeLinkDomain = defineOperation({
  name: "link_domains.delete",
  summary: "Remove a link domain that has no live links.",
  permission: "links:write",
  input: z.object({ id: z.uuid() }),
  output: z.void(),
  async run({ db, audit, caller }, { id }) {
    await lockLinks(db, caller.organizationId);
    const domain = await db.linkDomain.delete({ where: { id } });
    if ((await db.link.count({ where: { domain: domain.hostname, archivedAt: null } })) > 0) {
      throw new AppError("conflict", `Archive or move the links on ${domain.hostname} first.`);
    }
    audit(linkDomainRemoved, { target: domain, metadata: domain });
  },
});
