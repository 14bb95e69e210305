import { hash, randomUUID } from "node:crypto";
import { currentKey, type DerivedKey, keysFor } from "@/lib/platform/crypto/keyring";

// A click id is its link's id (16 bytes), the time (6), a nonce (4) and a signature (7). It thus says all that a
// conversion needs, and can be used before the click has reached any store.

export const CLICK_ID_PARAMETER = "gh_id";

export interface Click {
  clickId: string;
  linkId: string;
  time: number;
}

const PURPOSE = "click id";
const SIGNED_BYTES = 26;

/** The input has a fixed length, so a keyed hash serves as well as an HMAC, at a third of the cost. */
function withSignature({ secret }: DerivedKey, body: Buffer): string {
  const signature = hash("sha256", Buffer.concat([secret, body]), "buffer").subarray(0, 7);
  return Buffer.concat([body, signature]).toString("base64url");
}

export function mintClickId(linkId: string, time: number): string {
  const hex = linkId.replaceAll("-", "") + time.toString(16).padStart(12, "0") + randomUUID().slice(0, 8);
  return withSignature(currentKey(PURPOSE), Buffer.from(hex, "hex"));
}

/** Null unless this instance issued it. Whose link it is has still to be checked. */
export function readClickId(clickId: string): Click | null {
  const body = Buffer.from(clickId, "base64url").subarray(0, SIGNED_BYTES);
  if (body.length < SIGNED_BYTES || !keysFor(PURPOSE).some((key) => withSignature(key, body) === clickId)) return null;
  const linkId = body.toString("hex", 0, 16).replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
  return { clickId, linkId, time: body.readUIntBE(16, 6) };
}
