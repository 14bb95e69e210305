import { randomInt } from "node:crypto";
import { z } from "zod";

/** The key of the link that answers on a domain's bare address. */
export const ROOT_KEY = "_root";

// Lower case only, since keys ignore case, and without the characters that are misread in print.
const ALPHABET = "23456789abcdefghjkmnpqrstuvwxyz";

const SEGMENT =
  /[\p{L}\p{N}\p{M}\p{Extended_Pictographic}\p{Emoji_Modifier}\p{Regional_Indicator}\p{Join_Control}_~.-]+/u.source;
const KEY_SHAPE = new RegExp(`^${SEGMENT}(/${SEGMENT})*$`, "u");
const RESERVED =
  /(^|\/)\.|\/qr$|\.php\d?$|^(api|js)\/|^(favicon\.ico|robots\.txt|sitemap\.xml|manifest\.(json|webmanifest)|apple-app-site-association)$/i;

export const keySchema = z
  .string()
  .trim()
  .normalize("NFC")
  .max(190, "Must be at most 190 characters")
  .regex(KEY_SHAPE, "Use letters, digits, emoji, dots, dashes, underscores and single slashes")
  .refine((key) => !RESERVED.test(key), "This key is reserved");

export function liveKeyOf(key: string): string {
  return key.normalize("NFC").toLowerCase();
}

export function generateKey(): string {
  return Array.from({ length: 7 }, () => ALPHABET[randomInt(ALPHABET.length)]).join("");
}

/** The key that a path under a link domain, or under /l, asks for. */
export function keyInPath(path: string): string | null {
  try {
    const key = decodeURIComponent(path.replace(/^\/|\/$/g, "")) || ROOT_KEY;
    return key.length <= 400 && KEY_SHAPE.test(key) ? liveKeyOf(key) : null;
  } catch {
    return null;
  }
}
