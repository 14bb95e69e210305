import { hash, verify } from "@node-rs/argon2";
import { z } from "zod";
import { fieldError } from "@/lib/platform/errors";
import { randomSecret } from "@/lib/platform/secrets";

export const MIN_PASSWORD_LENGTH = 15;
export const MAX_PASSWORD_LENGTH = 256;

/** Any password as it was typed. The policy applies only to new ones, in `hashNewPassword`. */
export const typedPassword = z.string().max(4 * MAX_PASSWORD_LENGTH, `Use at most ${MAX_PASSWORD_LENGTH} characters.`);

/** An operator's own choice is not held to the forms' stricter policy. */
export const operatorPassword = typedPassword.min(8, "Use at least 8 characters");

// Argon2id, the library's default algorithm, at OWASP's minimum. Hashes run on libuv's pool, which bounds how many at once.
const COST = { memoryCost: 19_456, timeCost: 2, parallelism: 1 };

/** The same password typed on two keyboards can differ in Unicode form. Nothing else about it is changed. */
function normalized(password: string): string {
  return password.normalize("NFKC");
}

export function hashPassword(password: string): Promise<string> {
  return hash(normalized(password), COST);
}

let decoyHash: Promise<string> | undefined;

/** Does the same work when there is no hash, so that timing does not tell whether an account exists. */
export async function verifyPassword(storedHash: string | undefined, password: string): Promise<boolean> {
  decoyHash ??= hashPassword(randomSecret());
  return verify(storedHash ?? (await decoyHash), normalized(password));
}

async function isGuessable(password: string): Promise<boolean> {
  const { dictionary } = await import("@zxcvbn-ts/language-common");
  const lowered = password.toLowerCase();
  const repeatedUnit = /^(.+?)\1+$/su.exec(lowered)?.[1] ?? lowered;
  const withoutProductName = lowered.replaceAll("gatehouse", "");
  return (
    repeatedUnit.length < 5 ||
    !/\p{L}/u.test(withoutProductName) !== !/\p{L}/u.test(lowered) ||
    dictionary["passwords-common"].includes(repeatedUnit)
  );
}

async function weaknessOf(password: string): Promise<string | null> {
  const length = [...password].length;
  if (length < MIN_PASSWORD_LENGTH) return `Use at least ${MIN_PASSWORD_LENGTH} characters.`;
  if (length > MAX_PASSWORD_LENGTH) return `Use at most ${MAX_PASSWORD_LENGTH} characters.`;
  return (await isGuessable(password)) ? "That password is too easy to guess. Try a few unrelated words." : null;
}

export async function hashNewPassword(password: string): Promise<string> {
  const weakness = await weaknessOf(normalized(password));
  if (weakness) throw fieldError("invalid", "password", weakness);
  return hashPassword(password);
}
