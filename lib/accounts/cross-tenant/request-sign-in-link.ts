import { z } from "zod";
import { INSTANCE_STREAM } from "@/lib/platform/audit-trail/append-entries";
import { decrypt, encrypt } from "@/lib/platform/crypto/secrets";
import { parseOrRefuse } from "@/lib/platform/errors";
import { sendMail } from "@/lib/platform/mail/send-mail";
import { ANONYMOUS_ACTOR, type Origin } from "@/lib/platform/operations/caller";
import { transactor } from "@/lib/platform/operations/unit-of-work";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { recordAttempt } from "../account-unit";
import { linkRequested } from "../audit-actions";
import { emailSchema } from "../email-address";
import { mailSignInLinkJob } from "../jobs";
import { linkMail } from "../mails";
import { addressKey, mailsByAddress, mailsByRecipient } from "../throttles";
import { issueToken } from "../tokens";

export const LINK_NAMES = { reset_password: "password reset link", magic_link: "sign-in link" };
export type LinkPurpose = keyof typeof LINK_NAMES;

/** The worker looks the address up, so neither this reply nor its timing can tell whether it is registered. */
export async function requestSignInLink(purpose: LinkPurpose, input: unknown, origin: Origin): Promise<void> {
  const { email } = parseOrRefuse(z.object({ email: emailSchema }), input);
  await mailsByAddress.consume(addressKey(origin));
  await mailsByRecipient.consume(`${purpose} ${email}`);
  const sealed = encrypt(JSON.stringify({ email, origin }), purpose);
  const transact = transactor({ userId: INSTANCE_STREAM }, { actor: ANONYMOUS_ACTOR, origin });
  await transact(({ enqueue }) => enqueue(mailSignInLinkJob, { purpose, sealed }));
}

export async function mailSignInLink({ purpose, sealed }: { purpose: LinkPurpose; sealed: string }): Promise<void> {
  const { email, origin }: { email: string; origin: Origin } = JSON.parse(decrypt(sealed, purpose));
  const method = LINK_NAMES[purpose];
  const user = await crossTenantDatabase().user.findUnique({ where: { email } });
  if (!user) return recordAttempt(null, method, origin, linkRequested);
  const transact = transactor({ userId: user.id }, { actor: ANONYMOUS_ACTOR, origin });
  await transact(async (unit) => {
    await sendMail(unit, linkMail(purpose, email, await issueToken(unit.db, { purpose, userId: user.id, email })));
    unit.audit(linkRequested, { metadata: { method } });
  });
}
