import { z } from "zod";
import { INSTANCE_STREAM } from "@/lib/platform/audit-trail/append-entries";
import { settings } from "@/lib/platform/config/settings";
import { typedPassword, verifyPassword } from "@/lib/platform/crypto/password-hash";
import { hashSecret, randomSecret } from "@/lib/platform/crypto/secrets";
import { AppError, fieldError, parseOrRefuse } from "@/lib/platform/errors";
import { hasMailServer, sendMail } from "@/lib/platform/mail/send-mail";
import { ANONYMOUS_ACTOR, type Origin } from "@/lib/platform/operations/caller";
import { runUnit } from "@/lib/platform/operations/unit-of-work";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { labelSchema } from "@/lib/platform/text/user-text";
import { recordAttempt } from "../account-unit";
import { linkRequested } from "../audit-actions";
import { emailSchema } from "../email-address";
import { addressTakenMail, linkMail } from "../mails";
import { hashNewPassword } from "../passwords";
import { addressKey, mailsByRecipient, signUpsByAddress } from "../throttles";
import { refuseThrowaway } from "../throwaway-mail";
import { deadLink, issueToken, spendToken } from "../tokens";
import { countPasswordFor, countSignInFrom } from "./count-attempt";
import { createUser, insertUser } from "./create-user";
import { findToken } from "./find-token";
import { startSession } from "./sessions";

export const signUpSchema = z.object({ name: labelSchema(100), email: emailSchema, password: typedPassword });
const confirmationSchema = z.object({ token: z.string(), password: typedPassword.optional() });
const waitingForm = z.object({ name: z.string(), passwordHash: z.string(), receiptHash: z.string() });

function requireOpenRegistration(): void {
  if (settings().REGISTRATION === "invite") throw new AppError("forbidden", "Sign-up is by invitation only.");
}

/**
 * Without a mail server this makes the account and a session. With one, no account exists until the address is
 * confirmed, so nobody can squat on it; the receipt lets the browser that filled in the form confirm with one click.
 */
export async function signUp(input: unknown, origin: Origin): Promise<{ session: string } | { receipt: string }> {
  requireOpenRegistration();
  const { name, email, password } = parseOrRefuse(signUpSchema, input);
  await refuseThrowaway(email);
  await signUpsByAddress.consume(addressKey(origin));
  const passwordHash = await hashNewPassword(password);
  if (!hasMailServer()) {
    return { session: await startSession(await createUser({ name, email, passwordHash }, origin), "sign-up", origin) };
  }

  await mailsByRecipient.consume(`sign_up ${email}`);
  const receipt = randomSecret();
  await crossTenantDatabase().$transaction((db) =>
    runUnit(db, { userId: INSTANCE_STREAM }, { actor: ANONYMOUS_ACTOR, origin }, async (unit) => {
      // A taken address gets a token too, which is never sent, so that both cases take the same time.
      const data = { name, passwordHash, receiptHash: hashSecret(receipt) };
      const secret = await issueToken(db, { purpose: "sign_up", userId: null, email, data });
      const isTaken = (await db.user.count({ where: { email } })) > 0;
      await sendMail(unit, isTaken ? addressTakenMail(email) : linkMail("sign_up", email, secret));
      unit.audit(linkRequested, { metadata: { method: "sign-up link" } });
    }),
  );
  return { receipt };
}

export async function findSignUp(
  secret: string,
  receipt = "",
): Promise<{ email: string; needsPassword: boolean } | null> {
  const token = await findToken(secret, "sign_up");
  return (
    token && { email: token.email, needsPassword: waitingForm.parse(token.data).receiptHash !== hashSecret(receipt) }
  );
}

/** Needs the receipt or the password besides the link, or a stranger's sign-up could be confirmed by its victim. */
export async function confirmSignUp(input: unknown, receipt: string | undefined, origin: Origin): Promise<string> {
  requireOpenRegistration();
  const { token: secret, password = "" } = parseOrRefuse(confirmationSchema, input);
  await countSignInFrom(origin);
  const token = await findToken(secret, "sign_up");
  if (!token) {
    await recordAttempt(null, "sign-up link", origin);
    throw deadLink();
  }
  const { email } = token;
  const { name, passwordHash, receiptHash } = waitingForm.parse(token.data);
  if (receiptHash !== hashSecret(receipt ?? "")) {
    await countPasswordFor(email, origin);
    if (!(await verifyPassword(passwordHash, password))) {
      await recordAttempt(null, "sign-up link", origin);
      throw fieldError("unauthorized", "password", "That is not the password that was chosen at sign-up.");
    }
  }
  const user = await crossTenantDatabase().$transaction(async (db) => {
    await spendToken(db, token);
    return insertUser(db, { name, email, passwordHash, emailVerified: true }, origin);
  });
  await crossTenantDatabase().accountToken.deleteMany({ where: { purpose: "sign_up", email } });
  return startSession(user, "sign-up", origin);
}
