import { Secret } from "otpauth";
import { z } from "zod";
import { hashSecret } from "@/lib/platform/crypto/secrets";
import type { Transaction } from "@/lib/platform/stores/pools";

const CODE_COUNT = 10;
/** 120 bits, which is 24 characters of base32 and enough to need no slow hash. */
const CODE_BYTES = 15;

/** A code as people type it, with any spaces, hyphens or case. */
export const typedCode = z
  .string()
  .max(100)
  .overwrite((code) => code.replace(/[\s-]/g, "").toUpperCase());

export async function issueBackupCodes(db: Transaction, userId: string): Promise<string[]> {
  const codes = Array.from({ length: CODE_COUNT }, () => new Secret({ size: CODE_BYTES }).base32);
  await db.backupCode.deleteMany({ where: { userId } });
  await db.backupCode.createMany({ data: codes.map((code) => ({ userId, codeHash: hashSecret(code) })) });
  return codes.map((code) => code.toLowerCase().replace(/.{6}(?!$)/g, "$&-"));
}

export async function spendBackupCode(db: Transaction, userId: string, code: string): Promise<boolean> {
  const { count } = await db.backupCode.deleteMany({ where: { userId, codeHash: hashSecret(code) } });
  return count === 1;
}
