import { z } from "zod";
import { hashPassword, lenientPassword } from "@/lib/platform/crypto/password-hash";
import { AppError, parseOrRefuse } from "@/lib/platform/errors";
import { sendMail } from "@/lib/platform/mail/send-mail";
import { NO_ORIGIN, SYSTEM_ACTOR } from "@/lib/platform/operations/caller";
import { transactor, type UnitOfWork } from "@/lib/platform/operations/unit-of-work";
import type { User } from "@/lib/platform/prisma/client";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { allSessionsRevoked, passwordReset, secondFactorsReset } from "../audit-actions";
import { endAccess, lockAccount, storePassword } from "../credentials";
import { normalizeEmail } from "../email-address";
import { securityNotice } from "../mails";
import { guessesByUser, signInsByAccount } from "../throttles";

/** Whatever an operator resets, the account's sessions, links and lockouts end with it. */
async function reset(address: string, work: (unit: UnitOfWork, user: User) => Promise<void>): Promise<void> {
  const email = normalizeEmail(address);
  const user = await crossTenantDatabase().user.findUnique({ where: { email } });
  if (!user) throw new AppError("not_found", `No account has the address ${email}.`);
  const transact = transactor({ userId: user.id }, { actor: SYSTEM_ACTOR, origin: NO_ORIGIN });
  await transact(async (unit) => {
    await lockAccount(unit.db, user.id);
    await endAccess(unit.db, user.id);
    await work(unit, user);
  });
  await signInsByAccount.reset(email);
  await guessesByUser.reset(user.id);
}

export async function setPasswordOf(email: string, password: string): Promise<void> {
  const hash = await hashPassword(parseOrRefuse(z.object({ password: lenientPassword }), { password }).password);
  await reset(email, async (unit, user) => {
    await storePassword(unit.db, user.id, hash);
    await sendMail(unit, securityNotice(user.email, "An operator changed your password"));
    unit.audit(passwordReset, { metadata: {} });
  });
}

export function removeSecondFactorsOf(email: string): Promise<void> {
  return reset(email, async (unit, user) => {
    await unit.db.totp.deleteMany();
    await unit.db.passkey.deleteMany();
    await unit.db.backupCode.deleteMany();
    await unit.db.user.update({ where: { id: user.id }, data: { hasSecondFactor: false } });
    await sendMail(unit, securityNotice(user.email, "An operator removed your second factors"));
    unit.audit(secondFactorsReset, { metadata: {} });
  });
}

export function endSessionsOf(email: string): Promise<void> {
  return reset(email, async ({ audit }) => audit(allSessionsRevoked, { metadata: {} }));
}
