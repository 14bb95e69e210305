import { hashSecret } from "@/lib/platform/crypto/secrets";
import type { AccountToken, TokenPurpose, User } from "@/lib/platform/prisma/client";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";

/** Reads without spending, so a page can show what a link would do. */
export function findToken(
  secret: string,
  purpose: TokenPurpose,
): Promise<(AccountToken & { user: User | null }) | null> {
  return crossTenantDatabase().accountToken.findUnique({
    where: { secretHash: hashSecret(secret), purpose, expiresAt: { gt: new Date() } },
    include: { user: true },
  });
}

/** A token for an account, good only while the account still has the address that it was issued to. */
export async function findAccountToken(
  secret: string,
  purpose: TokenPurpose,
): Promise<{ token: AccountToken; user: User } | null> {
  const token = await findToken(secret, purpose);
  return token?.user && token.user.email === token.email ? { token, user: token.user } : null;
}
