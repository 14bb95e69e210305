import { z } from "zod";
import { AppError } from "@/lib/platform/errors";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { secondFactorRuleChanged } from "./audit-actions";
import { lockAs } from "./members/authority";
import { findMember } from "./members/membership";

export const requireTwoFactor = defineOperation({
  name: "organization.require_two_factor",
  summary: "Keep out members who have no second factor, and their API keys, or stop doing so.",
  permission: "organization:own",
  sudo: true,
  peopleOnly: true,
  input: z.object({ required: z.boolean() }),
  output: z.void(),
  async run({ db, audit, caller }, { required }) {
    const id = caller.organizationId;
    await lockAs(db, caller, "organization:own");
    if (required && !(await findMember(db, id, caller.userId)).user.hasSecondFactor) {
      throw new AppError("conflict", "Set up two-factor authentication in your own account first.");
    }
    const { name, requiresSecondFactor } = await db.organization.findUniqueOrThrow({ where: { id } });
    if (requiresSecondFactor === required) return;
    await db.organization.update({ where: { id }, data: { requiresSecondFactor: required } });
    const metadata = { before: { required: requiresSecondFactor }, after: { required } };
    audit(secondFactorRuleChanged, { target: { id, label: name }, metadata });
  },
});
