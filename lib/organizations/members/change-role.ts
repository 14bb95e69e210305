import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { roleChanged } from "../audit-actions";
import { roleSchema } from "../organization-schema";
import { lockAs, requireAuthorityOver } from "./authority";
import { findMember, memberSchema, presentMember, setRole } from "./membership";

export const changeRole = defineOperation({
  name: "members.change_role",
  summary: "Change a member's role. Neither the old nor the new one may be above your own.",
  permission: "members:write",
  grantsAccess: true,
  input: z.object({ id: z.uuid(), role: roleSchema }),
  output: memberSchema,
  async run(context, { id, role }) {
    const { db, audit, caller } = context;
    const own = await lockAs(db, caller, "members:write");
    const member = await findMember(db, caller.organizationId, id);
    requireAuthorityOver(caller, own, member.role);
    requireAuthorityOver(caller, own, role);
    if (role !== member.role) {
      await setRole(context, member, role);
      audit(roleChanged, { target: { id, label: member.user.email }, metadata: { before: member, after: { role } } });
    }
    return presentMember({ ...member, role });
  },
});
