import { z } from "zod";
import { INSTANCE_STREAM } from "@/lib/platform/audit-trail/append-entries";
import { AppError, parseOrRefuse } from "@/lib/platform/errors";
import { ANONYMOUS_ACTOR, type Origin } from "@/lib/platform/operations/caller";
import { transactor } from "@/lib/platform/operations/unit-of-work";
import { systemDatabase } from "@/lib/platform/stores/system-database";
import { signInFailed } from "../audit-actions";
import { emailSchema } from "../email-address";
import { MAX_PASSWORD_LENGTH, verifyPassword } from "../passwords";
import { addressKey, signInsByAccount, signInsByAddress } from "../throttles";
import { startSession } from "./sessions";

const credentialsSchema = z.object({ email: emailSchema, password: z.string().max(4 * MAX_PASSWORD_LENGTH) });

/** Returns a new session's secret. Known and unknown addresses fail alike, and what was typed is never recorded. */
export async function signInWithPassword(input: unknown, origin: Origin): Promise<string> {
  const { email, password } = parseOrRefuse(credentialsSchema, input);
  await signInsByAddress.consume(addressKey(origin));
  await signInsByAccount.consume(email);

  const user = await systemDatabase().user.findUnique({ where: { email }, include: { password: true } });
  if (!(await verifyPassword(user?.password?.hash, password)) || !user) {
    const transact = transactor({ userId: user?.id ?? INSTANCE_STREAM }, { actor: ANONYMOUS_ACTOR, origin });
    await transact(async ({ audit }) => audit(signInFailed, { outcome: "failure", metadata: { method: "password" } }));
    throw new AppError("unauthorized", "The email address or the password is wrong.");
  }
  await signInsByAccount.reset(email);
  return startSession(user, "password", origin);
}
