import { z } from "zod";
import { deletionCancelled } from "@/lib/accounts/audit-actions";
import { normalizeEmail } from "@/lib/accounts/email-address";
import { fieldError } from "@/lib/platform/errors";
import { defineUserOperation } from "@/lib/platform/operations/define-operation";
import { scheduleAccountDeletion } from "../cross-tenant/account-deletion";

// These live with organizations because leaving must never cost one its last owner.

export const deleteAccount = defineUserOperation({
  name: "account.delete",
  summary: "Schedule your account's deletion in 14 days. Sessions and API keys end at once.",
  sudo: true,
  input: z.object({ confirmation: z.string() }),
  output: z.void(),
  async orchestrate({ user }, { confirmation }) {
    if (normalizeEmail(confirmation) !== user.email) {
      throw fieldError("invalid", "confirmation", "Type your email address exactly.");
    }
    await scheduleAccountDeletion(user);
  },
});

export const cancelAccountDeletion = defineUserOperation({
  name: "account.cancel_deletion",
  summary: "Keep your account after all.",
  input: z.object({}),
  output: z.void(),
  async run({ db, audit, user }) {
    const where = { id: user.userId, deleteAt: { not: null } };
    const { count } = await db.user.updateMany({ where, data: { deleteAt: null } });
    if (count > 0) audit(deletionCancelled, { metadata: {} });
  },
});
