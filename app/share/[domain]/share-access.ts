import { cookies } from "next/headers";
import { shareCookieOf } from "@/lib/dashboard/share-password";
import { findShare, type Share } from "@/lib/dashboard/system/open-shared-dashboard";
import { AppError } from "@/lib/platform/errors";
import { secretsMatch } from "@/lib/platform/secrets";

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
