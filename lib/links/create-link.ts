import { defineOperation } from "@/lib/platform/operations/define-operation";
import { auditNewLink } from "./audit-link";
import { linkSchema, newLinkFields, presentLink } from "./link-schema";
import { insertLink, lockLinks } from "./save-link";

export const createLink = defineOperation({
  name: "links.create",
  summary: "Create a short link.",
  permission: "links:write",
  grantsAccess: true,
  input: newLinkFields,
  output: linkSchema,
  async run({ caller: { organizationId }, ...unit }, fields) {
    await lockLinks(unit.db, organizationId);
    const link = await insertLink(unit.db, organizationId, fields);
    auditNewLink(unit, link);
    return presentLink(link);
  },
});
