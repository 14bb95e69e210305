import { z } from "zod";
import { fieldError } from "@/lib/platform/errors";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { ownershipTransferred, roleChanged } from "../audit-actions";
import { lockAs } from "./authority";
import { findMember, setRole } from "./membership";

export const transferOwnership = defineOperation({
  name: "organization.transfer",
  summary: "Make another member an owner, and become an admin yourself.",
  permission: "organization:own",
  sudo: true,
  peopleOnly: true,
  input: z.object({ id: z.uuid() }),
  output: z.void(),
  async run(context, { id }) {
    const { db, audit, caller } = context;
    await lockAs(db, caller, "organization:own");
    if (id === caller.userId) throw fieldError("invalid", "id", "Choose someone other than yourself.");
    const heir = await findMember(db, caller.organizationId, id);
    const self = await findMember(db, caller.organizationId, caller.userId);
    await setRole(context, heir, "owner");
    await setRole(context, self, "admin");
    audit(ownershipTransferred, {
      target: { id, label: heir.user.email },
      metadata: { before: heir, after: { role: "owner" } },
    });
    audit(roleChanged, {
      target: { id: self.userId, label: self.user.email },
      metadata: { before: self, after: { role: "admin" } },
    });
  },
});
