import { createHmac } from "node:crypto";
import { currentKey } from "@/lib/platform/crypto/keyring";
import { verifyPassword } from "@/lib/platform/crypto/password-hash";
import { secretsMatch } from "@/lib/platform/crypto/secrets";
import { defineRateLimit } from "@/lib/platform/limits/rate-limit";
import type { StoredLink } from "./link-schema";

const guessesByAddress = defineRateLimit("link-password-address", () => ({ attempts: 10, perSeconds: 300 }));
const guessesByLink = defineRateLimit("link-password", () => ({ attempts: 300, perSeconds: 300 }));

/** The cookie that remembers a right password. It is made from the hash, so it dies when the password changes. */
export function passCookieOf({ id, passwordHash }: StoredLink): { name: string; value: string } {
  const value = createHmac("sha256", currentKey("link pass").secret)
    .update(`${id} ${passwordHash}`)
    .digest("base64url");
  return { name: `gh_pass_${id.slice(-12)}`, value };
}

export function hasPassCookie(link: StoredLink, cookieHeader: string = ""): boolean {
  const { name, value } = passCookieOf(link);
  return cookieHeader.split(/;\s*/).some((cookie) => secretsMatch(cookie, `${name}=${value}`));
}

/** Throws `rate_limited` once there have been too many guesses. */
export async function isLinkPassword(link: StoredLink, guess: string, subscriber: string): Promise<boolean> {
  await guessesByAddress.consume(`${link.id} ${subscriber}`);
  await guessesByLink.consume(link.id);
  return verifyPassword(link.passwordHash ?? undefined, guess);
}
