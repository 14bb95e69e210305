import { hashPassword, MAX_PASSWORD_LENGTH, normalizePassword } from "@/lib/platform/crypto/password-hash";
import { fieldError } from "@/lib/platform/errors";

export const MIN_PASSWORD_LENGTH = 15;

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
  const weakness = await weaknessOf(normalizePassword(password));
  if (weakness) throw fieldError("invalid", "password", weakness);
  return hashPassword(password);
}
