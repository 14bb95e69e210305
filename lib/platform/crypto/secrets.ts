import { createCipheriv, createDecipheriv, createHash, randomBytes, timingSafeEqual } from "node:crypto";
import { currentKey, keyById } from "./keyring";

export function randomSecret(bytes: number = 32): string {
  return randomBytes(bytes).toString("base64url");
}

/** For random secrets only. Passwords need a slow hash. */
export function hashSecret(secret: string): string {
  return createHash("sha256").update(secret).digest("hex");
}

export function secretsMatch(given: string, expected: string): boolean {
  return timingSafeEqual(Buffer.from(hashSecret(given)), Buffer.from(hashSecret(expected)));
}

/** The owner's id is authenticated with the text, so a value copied to another owner's row does not open. */
export function encrypt(text: string, ownerId: string): string {
  const key = currentKey("encryption");
  const nonce = randomBytes(12);
  const cipher = createCipheriv("aes-256-gcm", key.secret, nonce).setAAD(Buffer.from(ownerId));
  const body = Buffer.concat([cipher.update(text, "utf8"), cipher.final()]);
  return `${key.id}.${Buffer.concat([nonce, cipher.getAuthTag(), body]).toString("base64url")}`;
}

export function decrypt(sealed: string, ownerId: string): string {
  const [keyId = "", encoded = ""] = sealed.split(".");
  const key = keyById("encryption", keyId);
  if (!key) throw new Error(`This value was encrypted under key ${keyId}, which is no longer in SECRET_KEY.`);
  const bytes = Buffer.from(encoded, "base64url");
  const decipher = createDecipheriv("aes-256-gcm", key.secret, bytes.subarray(0, 12), { authTagLength: 16 });
  decipher.setAAD(Buffer.from(ownerId)).setAuthTag(bytes.subarray(12, 28));
  return Buffer.concat([decipher.update(bytes.subarray(28)), decipher.final()]).toString("utf8");
}
