import { z } from "zod";
import { typedPassword } from "@/lib/platform/crypto/password-hash";
import { fieldError } from "@/lib/platform/errors";
import { sendMail } from "@/lib/platform/mail/send-mail";
import { requireSudo } from "@/lib/platform/operations/authorize";
import { defineUserOperation } from "@/lib/platform/operations/define-operation";
import { passwordChanged } from "./audit-actions";
import { endAccess, storePassword } from "./credentials";
import { securityNotice } from "./mails";
import { hashNewPassword } from "./passwords";
import { isCurrentPassword } from "./sudo";

export const changePassword = defineUserOperation({
  name: "account.change_password",
  summary: "Set or change your password, which ends your other sessions.",
  input: z.object({ current_password: typedPassword.default(""), password: typedPassword }),
  output: z.void(),
  async orchestrate({ transact, user }, { current_password, password }) {
    const hasPassword = (await transact(({ db }) => db.password.count())) > 0;
    // Where the password is the strongest factor, typing it here is the confirmation.
    if (user.hasSecondFactor || !hasPassword) requireSudo(user.session);
    if (hasPassword && !(await isCurrentPassword(user, current_password))) {
      throw fieldError("invalid", "current_password", "That password is wrong.");
    }
    const hash = await hashNewPassword(password);
    await transact(async (unit) => {
      await storePassword(unit.db, user.userId, hash);
      await endAccess(unit.db, user.userId, user.session.id);
      await sendMail(unit, securityNotice(user.email, "Your password was changed"));
      unit.audit(passwordChanged, { metadata: {} });
    });
  },
});
