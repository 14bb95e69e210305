import { createHmac } from "node:crypto";
import { secretsMatch } from "@/lib/platform/crypto/secrets";

const TOLERANCE_SECONDS = 300;

/** The header holds a time and one signature for each secret in use: two while a secret is being replaced. */
export function isSignedByStripe(body: Uint8Array, header: string, secret: string, now: number): boolean {
  const fields = new URLSearchParams(header.replace(/,\s*/g, "&"));
  const time = fields.get("t");
  const isRecent = Math.abs(now / 1000 - Number(time)) <= TOLERANCE_SECONDS;
  const expected = createHmac("sha256", secret).update(`${time}.`).update(body).digest("hex");
  return isRecent && fields.getAll("v1").some((signature) => secretsMatch(signature, expected));
}
