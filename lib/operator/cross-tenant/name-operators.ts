import { normalizeEmail } from "@/lib/accounts/email-address";
import { securityNotice } from "@/lib/accounts/mails";
import { AppError } from "@/lib/platform/errors";
import { sendMail } from "@/lib/platform/mail/send-mail";
import { NO_ORIGIN, SYSTEM_ACTOR } from "@/lib/platform/operations/caller";
import type { User } from "@/lib/platform/prisma/client";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { operatorAdded, operatorRemoved } from "../audit-actions";
import { recordAct } from "../record-act";

/** For the command line alone, so that a stolen console session cannot make more operators. */
export function setOperator(address: string, isOperator: boolean): Promise<User> {
  const email = normalizeEmail(address);
  return crossTenantDatabase().$transaction(async (db) => {
    const user = await db.user.findUnique({ where: { email } });
    if (!user) throw new AppError("not_found", `No account has the address ${email}.`);
    if (isOperator && user.suspension) throw new AppError("conflict", `${email} is suspended.`);
    if (user.isOperator === isOperator) return user;
    await db.user.update({ where: { id: user.id }, data: { isOperator } });
    const change = isOperator ? "You were made an operator" : "You are no longer an operator";
    await recordAct(db, { actor: SYSTEM_ACTOR, origin: NO_ORIGIN }, isOperator ? operatorAdded : operatorRemoved, {
      target: { id: user.id, label: email },
      metadata: {},
      concerns: [{ userId: user.id }],
      notify: (unit) => sendMail(unit, securityNotice(email, change)),
    });
    return user;
  });
}

export function listOperators(): Promise<Pick<User, "id" | "email" | "hasSecondFactor">[]> {
  return crossTenantDatabase().user.findMany({
    where: { isOperator: true },
    select: { id: true, email: true, hasSecondFactor: true },
    orderBy: { email: "asc" },
  });
}
