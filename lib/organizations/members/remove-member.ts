import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { memberRemoved } from "../audit-actions";
import { lockAs, requireAuthorityOver } from "./authority";
import { endMembership, findMember } from "./membership";

export const removeMember = defineOperation({
  name: "members.remove",
  summary: "Remove a member, together with their API keys and invitations.",
  permission: "members:write",
  input: z.object({ id: z.uuid() }),
  output: z.void(),
  async run(context, { id }) {
    const { db, audit, caller } = context;
    const own = await lockAs(db, caller, "members:write");
    const member = await findMember(db, caller.organizationId, id);
    requireAuthorityOver(caller, own, member.role);
    await endMembership(context, member);
    audit(memberRemoved, { target: { id, label: member.user.email }, metadata: member });
  },
});
