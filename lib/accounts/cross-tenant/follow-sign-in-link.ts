import { z } from "zod";
import { typedPassword } from "@/lib/platform/crypto/password-hash";
import { parseOrRefuse } from "@/lib/platform/errors";
import { sendMail } from "@/lib/platform/mail/send-mail";
import type { Origin } from "@/lib/platform/operations/caller";
import { runUnit, type UnitOfWork } from "@/lib/platform/operations/unit-of-work";
import type { AccountToken, User } from "@/lib/platform/prisma/client";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { byUser, recordAttempt } from "../account-unit";
import { accountClaimed, passwordReset } from "../audit-actions";
import { endAccess, storePassword } from "../credentials";
import { securityNotice } from "../mails";
import { hashNewPassword } from "../passwords";
import { signInsByAccount } from "../throttles";
import { deadLink, spendToken } from "../tokens";
import { type Admission, admit } from "./admit";
import { countSignInFrom } from "./count-attempt";
import { findAccountToken } from "./find-token";
import { LINK_NAMES, type LinkPurpose } from "./request-sign-in-link";
import { revokePersonalKeys } from "./revoke-personal-keys";

/** Anyone may have registered an unconfirmed address. A link sent by mail cannot take over an account that has a second factor. */
export function canBeTakenOverByMail(user: User): boolean {
  return !user.emailVerifiedAt && !user.hasSecondFactor;
}

async function takeOverAccount({ db, audit }: UnitOfWork, user: User, origin: Origin): Promise<void> {
  const where = { userId: user.id };
  await db.user.update({ where: { id: user.id }, data: { emailVerifiedAt: new Date() } });
  await db.password.deleteMany({ where });
  await db.identity.deleteMany({ where });
  await db.totp.deleteMany({ where });
  await endAccess(db, user.id);
  await revokePersonalKeys(db, user, byUser(user, origin));
  audit(accountClaimed, { metadata: {} });
}

interface OpenedLink {
  token: AccountToken;
  user: User;
}

async function openLink(secret: string, purpose: LinkPurpose, origin: Origin): Promise<OpenedLink> {
  await countSignInFrom(origin);
  const link = await findAccountToken(secret, purpose);
  if (link) return link;
  await recordAttempt(null, LINK_NAMES[purpose], origin);
  throw deadLink();
}

async function spendLink(
  { token, user }: OpenedLink,
  origin: Origin,
  work?: (unit: UnitOfWork) => Promise<void>,
): Promise<void> {
  await crossTenantDatabase().$transaction((db) =>
    runUnit(db, { userId: user.id }, byUser(user, origin), async (unit) => {
      await spendToken(db, token);
      if (canBeTakenOverByMail(user)) await takeOverAccount(unit, user, origin);
      await work?.(unit);
    }),
  );
  // The mailbox's owner is not kept out by someone else's wrong guesses.
  await signInsByAccount.reset(user.email);
}

export async function signInWithLink(input: unknown, origin: Origin): Promise<Admission> {
  const link = await openLink(parseOrRefuse(z.object({ token: z.string() }), input).token, "magic_link", origin);
  await spendLink(link, origin);
  return admit(link.user, LINK_NAMES.magic_link, origin);
}

export async function resetPassword(input: unknown, origin: Origin): Promise<Admission> {
  const { token, password } = parseOrRefuse(z.object({ token: z.string(), password: typedPassword }), input);
  const link = await openLink(token, "reset_password", origin);
  const { user } = link;
  const hash = await hashNewPassword(password);
  await spendLink(link, origin, async (unit) => {
    await storePassword(unit.db, user.id, hash);
    await endAccess(unit.db, user.id);
    await sendMail(unit, securityNotice(user.email, "Your password was changed"));
    unit.audit(passwordReset, { metadata: {} });
  });
  return admit(user, LINK_NAMES.reset_password, origin);
}
