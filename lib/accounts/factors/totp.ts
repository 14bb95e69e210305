import { Secret, TOTP } from "otpauth";
import { decrypt } from "@/lib/platform/crypto/secrets";
import type { Totp } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";

export function authenticator(base32: string, label?: string): TOTP {
  return new TOTP({ issuer: "Gatehouse", label, secret: Secret.fromBase32(base32) });
}

/** Allows one step of drift each way. The step only moves forward, so a code works once even when sent in parallel. */
export async function spendTotpCode(db: Transaction, { userId, sealedSecret }: Totp, code: string): Promise<boolean> {
  if (!/^\d{6}$/.test(code)) return false;
  const totp = authenticator(decrypt(sealedSecret, userId));
  const timestamp = Date.now();
  const drift = totp.validate({ token: code, timestamp, window: 1 });
  if (drift === null) return false;
  const step = totp.counter({ timestamp }) + drift;
  const { count } = await db.totp.updateMany({
    where: { userId, sealedSecret, lastStep: { lt: step } },
    data: { lastStep: step },
  });
  return count === 1;
}
