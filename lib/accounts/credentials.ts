import { AppError } from "@/lib/platform/errors";
import type { Transaction } from "@/lib/platform/stores/pools";

/** Changes to one account's ways in take turns, so that two removals cannot each count on the other's survivor. */
export async function lockAccount(db: Transaction, userId: string): Promise<void> {
  await db.$executeRaw`SELECT FROM "User" WHERE id = ${userId}::uuid FOR NO KEY UPDATE`;
}

/** Call after a removal, under `lockAccount`. */
export async function requireWayToSignIn(db: Transaction, userId: string): Promise<void> {
  const ways = [{ password: { isNot: null } }, { passkeys: { some: {} } }, { identities: { some: {} } }];
  if ((await db.user.count({ where: { id: userId, OR: ways } })) === 0) {
    throw new AppError("forbidden", "This is your last way to sign in. Set a password first.");
  }
}

/** Ends every session but the one kept, and voids every outstanding link. */
export async function endAccess(db: Transaction, userId: string, keptSessionId?: string): Promise<void> {
  await db.session.deleteMany({ where: { userId, id: { not: keptSessionId } } });
  await db.accountToken.deleteMany({ where: { userId } });
}

export async function storePassword(db: Transaction, userId: string, hash: string): Promise<void> {
  await db.password.upsert({ where: { userId }, create: { userId, hash }, update: { hash } });
}
