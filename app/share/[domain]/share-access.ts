import { cookies } from "next/headers";
import { findShare, type Share } from "@/lib/dashboard/cross-tenant/open-shared-dashboard";
import { shareCookieOf } from "@/lib/dashboard/share-password";
import { secretsMatch } from "@/lib/platform/crypto/secrets";
import { AppError } from "@/lib/platform/errors";

export async function requireShare(domain: string, slug: string | null): Promise<Share> {
  const share = await findShare(domain, slug);
  if (!share) throw new AppError("not_found", "It is no longer shared.");
  return share;
}

export async function isUnlocked({ link }: Share): Promise<boolean> {
  if (!link?.passwordHash) return true;
  const { name, value } = shareCookieOf(link);
  return secretsMatch((await cookies()).get(name)?.value ?? "", value);
}
