import { hash, verify } from "@node-rs/argon2";
import { z } from "zod";
import { randomSecret } from "./secrets";

export const MAX_PASSWORD_LENGTH = 256;

/** Any password as it was typed. The policy for accounts applies only to new ones. */
export const typedPassword = z.string().max(4 * MAX_PASSWORD_LENGTH, `Use at most ${MAX_PASSWORD_LENGTH} characters.`);

/** For shared links and the command line, where the stricter policy for accounts does not apply. */
export const lenientPassword = typedPassword.min(8, "Use at least 8 characters");

// Argon2id, the library's default algorithm, at OWASP's minimum. Hashes run on libuv's pool, which bounds how many at once.
const COST = { memoryCost: 19_456, timeCost: 2, parallelism: 1 };

/** The same password typed on two keyboards can differ in Unicode form. Nothing else about it is changed. */
export function normalizePassword(password: string): string {
  return password.normalize("NFKC");
}

export function hashPassword(password: string): Promise<string> {
  return hash(normalizePassword(password), COST);
}

let decoyHash: Promise<string> | undefined;

/** Does the same work when there is no hash, so that timing does not tell whether an account exists. */
export async function verifyPassword(storedHash: string | undefined, password: string): Promise<boolean> {
  decoyHash ??= hashPassword(randomSecret());
  return verify(storedHash ?? (await decoyHash), normalizePassword(password));
}
