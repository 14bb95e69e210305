import { z } from "zod";
import { AppError, fieldError, parseOrRefuse } from "@/lib/platform/errors";
import type { Origin } from "@/lib/platform/operations/caller";
import { scopedTransaction } from "@/lib/platform/stores/tenant-database";
import { recordAttempt } from "../account-unit";
import { spendBackupCode, typedCode } from "../factors/backup-codes";
import { spendTotpCode } from "../factors/totp";
import { guessesByUser } from "../throttles";
import { spendToken } from "../tokens";
import { countGuessBy, countSignInFrom } from "./count-attempt";
import { findAccountToken } from "./find-token";
import { startSession } from "./sessions";
import { assertionSchema, verifyAssertion } from "./webauthn";

export const proofSchema = z.object({ code: typedCode.default(""), passkey: assertionSchema.optional() });

export interface Checked {
  method: string;
  passed: boolean;
}

/** Codes are counted before they are checked. A passkey cannot be guessed, so it works while codes are locked. */
export async function checkSecondFactor(
  userId: string,
  { code, passkey }: z.output<typeof proofSchema>,
  origin: Origin,
): Promise<Checked> {
  if (passkey) {
    const result = await verifyAssertion(passkey);
    return { method: "passkey", passed: result?.verified === true && result.owner.id === userId };
  }
  await countGuessBy(userId, origin);
  const checked = await scopedTransaction({ userId }, async (db) => {
    if (code.length > 6) return { method: "backup code", passed: await spendBackupCode(db, userId, code) };
    const totp = await db.totp.findUnique({ where: { userId, enabledAt: { not: null } } });
    return { method: "authenticator app", passed: totp !== null && (await spendTotpCode(db, totp, code)) };
  });
  if (checked.passed) await guessesByUser.reset(userId);
  return checked;
}

export function wrongProof(method: string): AppError {
  if (method === "passkey") return new AppError("unauthorized", "That passkey was not accepted.");
  if (method === "password") return fieldError("unauthorized", "password", "That password is wrong.");
  return fieldError("unauthorized", "code", "That code is wrong, or has already been used.");
}

export function secondFactorsOf(userId: string): Promise<{ totp: boolean; passkey: boolean }> {
  return scopedTransaction({ userId }, async (db) => ({
    totp: (await db.totp.count({ where: { enabledAt: { not: null } } })) > 0,
    passkey: (await db.passkey.count()) > 0,
  }));
}

/** Turns a pending sign-in into a session, and returns its secret. */
export async function finishSignIn(pending: string, input: unknown, origin: Origin): Promise<string> {
  const proof = parseOrRefuse(proofSchema, input);
  await countSignInFrom(origin);
  const found = await findAccountToken(pending, "second_factor");
  if (!found) throw new AppError("unauthorized", "This sign-in has expired. Start again.");
  const { token, user } = found;
  const { method, passed } = await checkSecondFactor(user.id, proof, origin);
  if (!passed) {
    await recordAttempt(user.id, method, origin);
    throw wrongProof(method);
  }
  await scopedTransaction({ userId: user.id }, (db) => spendToken(db, token));
  const first = z.object({ method: z.string(), confinedTo: z.uuid().optional() }).parse(token.data);
  return startSession(user, `${first.method} and ${method}`, origin, first.confinedTo);
}

export async function signInWithPasskey(input: unknown, origin: Origin): Promise<string> {
  const { passkey } = parseOrRefuse(z.object({ passkey: assertionSchema }), input);
  await countSignInFrom(origin);
  const result = await verifyAssertion(passkey);
  if (result?.verified) return startSession(result.owner, "passkey", origin);
  await recordAttempt(result?.owner.id, "passkey", origin);
  throw wrongProof("passkey");
}
