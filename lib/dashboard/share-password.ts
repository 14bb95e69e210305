import { createHmac } from "node:crypto";
import { currentKey } from "@/lib/platform/crypto/keyring";
import { verifyPassword } from "@/lib/platform/crypto/password-hash";
import { fieldError } from "@/lib/platform/errors";
import { defineRateLimit } from "@/lib/platform/limits/rate-limit";
import type { Origin } from "@/lib/platform/operations/caller";
import type { SharedLink } from "@/lib/platform/prisma/client";
import { guestOf } from "./guest-limits";

const guessesByAddress = defineRateLimit("share-password-address", () => ({ attempts: 10, perSeconds: 300 }));
const guessesByLink = defineRateLimit("share-password", () => ({ attempts: 300, perSeconds: 300 }));

/** The cookie that remembers a right password for one link. */
export function shareCookieOf({ id, passwordHash }: SharedLink): { name: string; value: string } {
  const signature = createHmac("sha256", currentKey("share pass").secret).update(`${id} ${passwordHash}`);
  return { name: `gh_share_${id.slice(-12)}`, value: signature.digest("base64url") };
}

export async function requireSharePassword(link: SharedLink, guess: string, origin: Origin): Promise<void> {
  await guessesByAddress.consume(`${link.id} ${guestOf(origin)}`);
  await guessesByLink.consume(link.id);
  if (await verifyPassword(link.passwordHash ?? undefined, guess)) return;
  throw fieldError("invalid", "password", "The password is wrong.");
}
