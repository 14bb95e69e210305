import { Secret } from "otpauth";
import QRCode from "qrcode";
import { z } from "zod";
import { encrypt } from "@/lib/platform/crypto/secrets";
import { AppError, fieldError } from "@/lib/platform/errors";
import { defineUserOperation } from "@/lib/platform/operations/define-operation";
import { totpDisabled, totpEnabled } from "../audit-actions";
import { lockAccount } from "../credentials";
import { typedCode } from "./backup-codes";
import { afterEnrolling, afterRemoving, enrolledSchema, requireEnrollable } from "./enrolment";
import { authenticator, spendTotpCode } from "./totp";

export const beginTotp = defineUserOperation({
  name: "totp.begin",
  summary: "Make a secret for an authenticator app. It counts once a code from it has been entered.",
  sudo: true,
  input: z.object({}),
  output: z.object({ secret: z.string(), qr_code: z.string() }),
  async run({ db, user }) {
    const { userId, email } = user;
    requireEnrollable(user);
    await lockAccount(db, userId);
    if ((await db.totp.findUnique({ where: { userId } }))?.enabledAt) {
      throw new AppError("conflict", "An authenticator app is already set up. Remove it first.");
    }
    const secret = new Secret({ size: 20 }).base32;
    const sealedSecret = encrypt(secret, userId);
    await db.totp.upsert({ where: { userId }, create: { userId, sealedSecret }, update: { sealedSecret } });
    return { secret, qr_code: await QRCode.toDataURL(authenticator(secret, email).toString(), { scale: 8 }) };
  },
});

export const enableTotp = defineUserOperation({
  name: "totp.enable",
  summary: "Turn the authenticator app on with a code from it.",
  sudo: true,
  input: z.object({ code: typedCode }),
  output: enrolledSchema,
  async run(context, { code }) {
    const { db, audit, user } = context;
    await lockAccount(db, user.userId);
    const totp = await db.totp.findUniqueOrThrow({ where: { userId: user.userId, enabledAt: null } });
    if (!(await spendTotpCode(db, totp, code))) {
      throw fieldError("invalid", "code", "That code is wrong. Check that the device's clock is right.");
    }
    await db.totp.update({ where: { userId: user.userId }, data: { enabledAt: new Date() } });
    audit(totpEnabled, { metadata: {} });
    return afterEnrolling(context, user, "An authenticator app");
  },
});

export const disableTotp = defineUserOperation({
  name: "totp.disable",
  summary: "Remove the authenticator app.",
  sudo: true,
  input: z.object({}),
  output: z.void(),
  async run(context) {
    const { db, audit, user } = context;
    await lockAccount(db, user.userId);
    await db.totp.delete({ where: { userId: user.userId, enabledAt: { not: null } } });
    audit(totpDisabled, { metadata: {} });
    await afterRemoving(context, user, "The authenticator app");
  },
});
