import { hashSecret, randomSecret } from "@/lib/platform/crypto/secrets";
import { DAY, fromNow, HOUR, MINUTE } from "@/lib/platform/durations";
import { AppError } from "@/lib/platform/errors";
import type { AccountToken, Prisma, TokenPurpose } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";

export const TOKEN_LIFETIMES: Record<TokenPurpose, number> = {
  sign_up: 2 * DAY,
  confirm_email: 2 * DAY,
  change_email: DAY,
  reset_password: HOUR,
  magic_link: 10 * MINUTE,
  second_factor: 5 * MINUTE,
  sudo: 10 * MINUTE,
};

type NewToken = Pick<AccountToken, "purpose" | "userId" | "email"> & { data?: Prisma.InputJsonObject };

export async function issueToken(db: Transaction, token: NewToken, secret: string = randomSecret()): Promise<string> {
  const expiresAt = fromNow(TOKEN_LIFETIMES[token.purpose]);
  await db.accountToken.create({ data: { ...token, secretHash: hashSecret(secret), expiresAt } });
  return secret;
}

export function deadLink(): AppError {
  return new AppError("unauthorized", "This link has expired or has already been used.");
}

/** One conditional statement, so that of two parallel uses only one goes on. */
export async function spendToken(db: Transaction, { secretHash }: AccountToken): Promise<void> {
  const { count } = await db.accountToken.deleteMany({ where: { secretHash, expiresAt: { gt: new Date() } } });
  if (count === 0) throw deadLink();
}
