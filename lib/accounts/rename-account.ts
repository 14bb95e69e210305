import { z } from "zod";
import { defineUserOperation } from "@/lib/platform/operations/define-operation";
import { labelSchema } from "@/lib/platform/text/user-text";
import { accountRenamed } from "./audit-actions";

export const renameAccount = defineUserOperation({
  name: "account.rename",
  summary: "Change your name.",
  input: z.object({ name: labelSchema(100) }),
  output: z.void(),
  async run({ db, audit, user }, { name }) {
    await db.user.update({ where: { id: user.userId }, data: { name } });
    audit(accountRenamed, { target: { id: user.userId, label: name }, metadata: {} });
  },
});
