import { z } from "zod";
import { AppError } from "@/lib/platform/errors";
import { hasMailServer, sendMail } from "@/lib/platform/mail/send-mail";
import type { SignedInUser } from "@/lib/platform/operations/caller";
import type { UnitOfWork } from "@/lib/platform/operations/unit-of-work";
import { endAccess } from "../credentials";
import { securityNotice } from "../mails";
import { issueBackupCodes } from "./backup-codes";

/** Backup codes come with the first factor, and are empty after that. */
export const enrolledSchema = z.object({ backup_codes: z.array(z.string()) });

/** A second factor would let whoever registered someone else's address keep its owner out. */
export function requireEnrollable(user: SignedInUser): void {
  if (hasMailServer() && !user.emailVerified) {
    throw new AppError("conflict", "Confirm your email address first, under Profile.");
  }
}

/** Call under `lockAccount`. The first factor ends the other sessions, which never passed it. */
export async function afterEnrolling(
  unit: UnitOfWork,
  { userId, email, session }: SignedInUser,
  what: string,
): Promise<z.output<typeof enrolledSchema>> {
  const { db } = unit;
  await sendMail(unit, securityNotice(email, `${what} was added to your account`));
  const { count } = await db.user.updateMany({
    where: { id: userId, hasSecondFactor: false },
    data: { hasSecondFactor: true },
  });
  if (count === 0) return { backup_codes: [] };
  await endAccess(db, userId, session.id);
  return { backup_codes: await issueBackupCodes(db, userId) };
}

/** Call under `lockAccount`. Backup codes go with the last factor. */
export async function afterRemoving(unit: UnitOfWork, { userId, email }: SignedInUser, what: string): Promise<void> {
  const { db } = unit;
  await sendMail(unit, securityNotice(email, `${what} was removed from your account`));
  const factors = [{ totp: { enabledAt: { not: null } } }, { passkeys: { some: {} } }];
  if ((await db.user.count({ where: { id: userId, OR: factors } })) > 0) return;
  await db.user.update({ where: { id: userId }, data: { hasSecondFactor: false } });
  await db.backupCode.deleteMany({ where: { userId } });
}
