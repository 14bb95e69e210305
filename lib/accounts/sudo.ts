import { randomInt } from "node:crypto";
import type { z } from "zod";
import { typedPassword, verifyPassword } from "@/lib/platform/crypto/password-hash";
import { hashSecret, randomSecret } from "@/lib/platform/crypto/secrets";
import { parseOrRefuse } from "@/lib/platform/errors";
import { sendMail } from "@/lib/platform/mail/send-mail";
import type { SignedInUser } from "@/lib/platform/operations/caller";
import type { Transact } from "@/lib/platform/operations/unit-of-work";
import { transactAs } from "./account-unit";
import { identityConfirmed, identityNotConfirmed } from "./audit-actions";
import { countGuessBy } from "./cross-tenant/count-attempt";
import {
  type Checked,
  checkSecondFactor,
  proofSchema,
  secondFactorsOf,
  wrongProof,
} from "./cross-tenant/second-factor";
import { sudoCodeMail } from "./mails";
import { guessesByUser, mailsByRecipient } from "./throttles";
import { issueToken } from "./tokens";

/** The strongest thing that the account has, which is the only thing that it may confirm with. */
export type SudoMethod = { kind: "second_factor"; totp: boolean; passkey: boolean } | { kind: "password" | "mail" };

const sudoProofSchema = proofSchema.extend({ password: typedPassword.default("") });

function transactFor({ userId, email, origin }: SignedInUser): Transact {
  return transactAs({ id: userId, email }, origin);
}

export async function sudoMethodOf(user: SignedInUser): Promise<SudoMethod> {
  if (user.hasSecondFactor) return { kind: "second_factor", ...(await secondFactorsOf(user.userId)) };
  return { kind: (await transactFor(user)(({ db }) => db.password.count())) > 0 ? "password" : "mail" };
}

/** For accounts that sign in only through a provider or by link. The code works in this session alone. */
export async function mailSudoCode(user: SignedInUser): Promise<void> {
  const { userId, email, session } = user;
  await mailsByRecipient.consume(`sudo ${email}`);
  const code = String(randomInt(10_000_000, 100_000_000));
  await transactFor(user)(async (unit) => {
    await unit.db.accountToken.deleteMany({ where: { purpose: "sudo" } });
    await issueToken(unit.db, { purpose: "sudo", userId, email }, `${session.id} ${code}`);
    await sendMail(unit, sudoCodeMail(email, code));
  });
}

async function checkFirstFactor(
  user: SignedInUser,
  { password, code }: Pick<z.output<typeof sudoProofSchema>, "password" | "code">,
): Promise<Checked> {
  await countGuessBy(user.userId, user.origin);
  const transact = transactFor(user);
  const stored = await transact(({ db }) => db.password.findFirst());
  const where = { secretHash: hashSecret(`${user.session.id} ${code}`), expiresAt: { gt: new Date() } };
  const checked = stored
    ? { method: "password", passed: await verifyPassword(stored.hash, password) }
    : { method: "mailed code", passed: (await transact(({ db }) => db.accountToken.deleteMany({ where }))).count > 0 };
  if (checked.passed) await guessesByUser.reset(user.userId);
  return checked;
}

async function recordFailure(user: SignedInUser, method: string): Promise<void> {
  await transactFor(user)(async ({ audit }) =>
    audit(identityNotConfirmed, { outcome: "failure", metadata: { method } }),
  );
}

export async function isCurrentPassword(user: SignedInUser, password: string): Promise<boolean> {
  const { method, passed } = await checkFirstFactor(user, { password, code: "" });
  if (!passed) await recordFailure(user, method);
  return passed;
}

/** Starts this session's sudo period under a new secret, which is returned: a copy of the old cookie gains nothing. */
export async function confirmIdentity(user: SignedInUser, input: unknown): Promise<string> {
  const proof = parseOrRefuse(sudoProofSchema, input);
  const { method, passed } = await (user.hasSecondFactor
    ? checkSecondFactor(user.userId, proof, user.origin)
    : checkFirstFactor(user, proof));
  if (!passed) {
    await recordFailure(user, method);
    throw wrongProof(method);
  }
  const secret = randomSecret();
  const { id } = user.session;
  await transactFor(user)(async ({ db, audit }) => {
    await db.session.update({ where: { id }, data: { secretHash: hashSecret(secret), sudoAt: new Date() } });
    audit(identityConfirmed, { target: { id }, metadata: { method } });
  });
  return secret;
}
