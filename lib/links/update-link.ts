import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { auditLinkChange } from "./audit-link";
import { findLink } from "./find-link";
import { linkFields, linkSchema, presentLink } from "./link-schema";
import { changeLink, lockLinks } from "./save-link";

export const updateLink = defineOperation({
  name: "links.update",
  summary: "Change a short link. Absent fields stay, null clears one, and `archived: false` restores it.",
  permission: "links:write",
  input: linkFields.extend({ id: z.uuid(), archived: z.literal(false).optional() }),
  output: linkSchema,
  async run({ caller, ...unit }, { id, archived, ...changes }) {
    await lockLinks(unit.db, caller.organizationId);
    const previous = await findLink(unit.db, id);
    const link = await changeLink(unit.db, previous, changes, archived === false);
    auditLinkChange(unit, previous, link);
    return presentLink(link);
  },
});
