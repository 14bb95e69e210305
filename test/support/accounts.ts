import { findSignedInUser } from "@/lib/accounts/cross-tenant/sessions";
import { beginTotp, enableTotp } from "@/lib/accounts/factors/manage-totp";
import { authenticator } from "@/lib/accounts/factors/totp";
import { NO_ORIGIN } from "@/lib/platform/operations/caller";

let visitors = 0;

/** A request from an address that no throttle has seen. */
export const freshOrigin = () => ({ address: `2001:db8:${++visitors}::1`, userAgent: "Test", requestId: null });

/** The user as the next request would find them: null once the session has ended. */
export const reload = (user) => findSignedInUser(user.secret, NO_ORIGIN);

/** Setting up spends the present code, so this gives the next one, which drift allows. */
export const nextCode = (secret) => authenticator(secret).generate({ timestamp: Date.now() + 30_000 });

export async function enrolTotp(user) {
  const { secret } = await beginTotp(user, {});
  const { backup_codes } = await enableTotp(user, { code: authenticator(secret).generate() });
  return { secret, backupCodes: backup_codes };
}

export const refusal = (promise) =>
  promise.then(
    () => "not refused",
    ({ code, message }) => code ?? message,
  );
export const successes = async (promises) =>
  (await Promise.allSettled(promises)).filter(({ status }) => status === "fulfilled").length;
