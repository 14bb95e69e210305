import { z } from "zod";
import { hashSecret } from "@/lib/platform/crypto/secrets";
import { AppError, fieldError } from "@/lib/platform/errors";
import { sendMail } from "@/lib/platform/mail/send-mail";
import { defineUserOperation } from "@/lib/platform/operations/define-operation";
import { isUniqueViolation } from "@/lib/platform/stores/store-errors";
import { emailChanged, emailChangeRequested, emailConfirmed, linkRequested } from "./audit-actions";
import { isAddressTaken } from "./cross-tenant/is-address-taken";
import { emailSchema } from "./email-address";
import { addressTakenMail, linkMail, securityNotice } from "./mails";
import { addressKey, mailsByAddress, mailsByRecipient } from "./throttles";
import { refuseThrowaway } from "./throwaway-mail";
import { issueToken, spendToken } from "./tokens";

export const requestEmailConfirmation = defineUserOperation({
  name: "account.request_confirmation",
  summary: "Mail a link that confirms your address.",
  input: z.object({}),
  output: z.void(),
  async orchestrate({ transact, user: { userId, email } }) {
    await mailsByRecipient.consume(`confirm_email ${email}`);
    await transact(async (unit) => {
      const secret = await issueToken(unit.db, { purpose: "confirm_email", userId, email });
      await sendMail(unit, linkMail("confirm_email", email, secret));
      unit.audit(linkRequested, { metadata: { method: "confirmation link" } });
    });
  },
});

export const requestEmailChange = defineUserOperation({
  name: "account.request_email_change",
  summary: "Mail a link to a new address. The change happens when that link is followed.",
  sudo: true,
  input: z.object({ email: emailSchema }),
  output: z.void(),
  async orchestrate({ transact, user }, { email }) {
    if (email === user.email) throw fieldError("invalid", "email", "That is already your address.");
    await refuseThrowaway(email);
    await mailsByAddress.consume(addressKey(user.origin));
    await mailsByRecipient.consume(`change_email ${email}`);
    const isTaken = await isAddressTaken(email);
    await transact(async (unit) => {
      await unit.db.accountToken.deleteMany({ where: { purpose: "change_email" } });
      const secret = await issueToken(unit.db, { purpose: "change_email", userId: user.userId, email });
      await sendMail(unit, isTaken ? addressTakenMail(email) : linkMail("change_email", email, secret));
      unit.audit(emailChangeRequested, { target: { id: user.userId, label: email }, metadata: {} });
    });
  },
});

/** Needs the account's session besides the link, or a mailbox's owner could be tricked into vouching for a stranger. */
export const confirmEmail = defineUserOperation({
  name: "account.confirm_email",
  summary: "Confirm your present or new address with the link that was mailed to it.",
  input: z.object({ token: z.string() }),
  output: z.void(),
  async run(context, { token: secret }) {
    const { db, audit, user } = context;
    const token = await db.accountToken.findUnique({
      where: { secretHash: hashSecret(secret), purpose: { in: ["confirm_email", "change_email"] } },
    });
    if (!token) throw new AppError("not_found", "This link has expired, has been used, or is for another account.");
    const { email } = token;
    await spendToken(db, token);
    await db.user
      .update({ where: { id: user.userId }, data: { email, emailVerifiedAt: new Date() } })
      .catch((error) => {
        throw isUniqueViolation(error) ? new AppError("conflict", "Another account now has this address.") : error;
      });
    if (email === user.email) return audit(emailConfirmed, { target: { id: user.userId, label: email }, metadata: {} });

    await db.accountToken.deleteMany();
    await sendMail(context, securityNotice(user.email, "Your email address was changed", `It is now ${email}.`));
    audit(emailChanged, { target: { id: user.userId, label: `${user.email} to ${email}` }, metadata: {} });
  },
});
