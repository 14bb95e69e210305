import { isAppError } from "@/lib/platform/errors";
import { defineRateLimit, isAllowed, type RateLimit } from "@/lib/platform/limits/rate-limit";
import type { Origin } from "@/lib/platform/operations/caller";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { recordAttempt } from "../account-unit";
import { attemptThrottled } from "../audit-actions";
import { addressKey, guessesByUser, signInsByAccount, signInsByAddress } from "../throttles";

/** Refusals cost their sender nothing, so recording each would let anyone fill the audit log. */
const recordedRefusals = defineRateLimit("throttle-refusal", () => ({ attempts: 1, perSeconds: 600 }));

interface Counted {
  limit: RateLimit;
  key: string;
  /** What the limit is on, as the audit log words it. */
  method: string;
  findUserId?(): Promise<string | undefined>;
}

async function count({ limit, key, method, findUserId }: Counted, origin: Origin): Promise<void> {
  try {
    await limit.consume(key);
  } catch (error) {
    if (isAppError(error, "rate_limited") && (await isAllowed(recordedRefusals, `${method} ${key}`)))
      await recordAttempt(await findUserId?.(), method, origin, attemptThrottled);
    throw error;
  }
}

export function countSignInFrom(origin: Origin): Promise<void> {
  return count({ limit: signInsByAddress, key: addressKey(origin), method: "sign-ins from one address" }, origin);
}

export function countPasswordFor(email: string, origin: Origin): Promise<void> {
  const findUserId = async (): Promise<string | undefined> =>
    (await crossTenantDatabase().user.findUnique({ where: { email } }))?.id;
  return count({ limit: signInsByAccount, key: email, method: "passwords", findUserId }, origin);
}

export function countGuessBy(userId: string, origin: Origin): Promise<void> {
  return count({ limit: guessesByUser, key: userId, method: "confirmations", findUserId: async () => userId }, origin);
}
