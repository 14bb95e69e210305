import { randomInt } from "node:crypto";
import { unescape as unescapeQuery } from "node:querystring";
import { z } from "zod";

/** The key of the link that answers on a domain's bare address. */
export const ROOT_KEY = "_root";

// Lower case only, since keys ignore case, and without the characters that are misread in print.
const ALPHABET = "23456789abcdefghjkmnpqrstuvwxyz";

const SEGMENT =
  /[\p{L}\p{N}\p{M}\p{Extended_Pictographic}\p{Emoji_Modifier}\p{Regional_Indicator}\p{Join_Control}_~.-]+/u.source;
const KEY_SHAPE = new RegExp(`^${SEGMENT}(/${SEGMENT})*$`, "u");
const KEY_AT_START = new RegExp(`^${SEGMENT}(/${SEGMENT})*`, "u");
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

/** A key may end in these, and so may a sentence or a piece of Markdown. */
const CLOSING_MARK = /[._~/-]$/;
const MAX_GUESSES = 5;

/** What a path may have meant if it was copied with what followed it in a sentence, the longest key first. */
export function keysMeantBy(path: string): string[] {
  const text = unescapeQuery(path.slice(1, 2000));
  let key = liveKeyOf(KEY_AT_START.exec(text)?.[0] ?? "");
  const keys = [key];
  while (CLOSING_MARK.test(key)) {
    key = key.slice(0, -1);
    keys.push(key);
  }
  const exact = keyInPath(path);
  return keys.filter((one) => one && one !== exact && one.length <= 400).slice(-MAX_GUESSES);
}
