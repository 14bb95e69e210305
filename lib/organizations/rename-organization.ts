import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { labelSchema } from "@/lib/platform/text/user-text";
import { organizationRenamed } from "./audit-actions";
import { lockAs } from "./members/authority";
import { organizationSchema } from "./organization-schema";

export const renameOrganization = defineOperation({
  name: "organization.rename",
  summary: "Rename the organization. Its slug stays as it is.",
  permission: "organization:write",
  input: z.object({ name: labelSchema(100) }),
  output: organizationSchema,
  async run({ db, audit, caller }, { name }) {
    const id = caller.organizationId;
    const role = await lockAs(db, caller, "organization:write");
    const before = await db.organization.findUniqueOrThrow({ where: { id } });
    const after = await db.organization.update({ where: { id }, data: { name } });
    if (name !== before.name) audit(organizationRenamed, { target: { id, label: name }, metadata: { before, after } });
    return { ...after, role };
  },
});
