import { z } from "zod";
import { typedPassword, verifyPassword } from "@/lib/platform/crypto/password-hash";
import { AppError, parseOrRefuse } from "@/lib/platform/errors";
import type { Origin } from "@/lib/platform/operations/caller";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { recordAttempt } from "../account-unit";
import { emailSchema } from "../email-address";
import { signInsByAccount } from "../throttles";
import { type Admission, admit } from "./admit";
import { countPasswordFor, countSignInFrom } from "./count-attempt";

const credentialsSchema = z.object({ email: emailSchema, password: typedPassword });

/** Known and unknown addresses fail alike. */
export async function signInWithPassword(input: unknown, origin: Origin): Promise<Admission> {
  const { email, password } = parseOrRefuse(credentialsSchema, input);
  await countSignInFrom(origin);
  await countPasswordFor(email, origin);

  const user = await crossTenantDatabase().user.findUnique({ where: { email }, include: { password: true } });
  if (!(await verifyPassword(user?.password?.hash, password)) || !user) {
    await recordAttempt(user?.id, "password", origin);
    throw new AppError("unauthorized", "The email address or the password is wrong.");
  }
  await signInsByAccount.reset(email);
  return admit(user, "password", origin);
}
