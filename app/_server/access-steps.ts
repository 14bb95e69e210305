import { resetPassword, signInWithLink } from "@/lib/accounts/cross-tenant/follow-sign-in-link";
import { requestSignInLink } from "@/lib/accounts/cross-tenant/request-sign-in-link";
import { finishSignIn, signInWithPasskey } from "@/lib/accounts/cross-tenant/second-factor";
import { signInWithPassword } from "@/lib/accounts/cross-tenant/sign-in-with-password";
import { confirmSignUp, signUp } from "@/lib/accounts/cross-tenant/sign-up";
import { assertionOptions } from "@/lib/accounts/cross-tenant/webauthn";
import { endSession } from "@/lib/accounts/end-session";
import { configuredProviders } from "@/lib/accounts/providers";
import { confirmIdentity, mailSudoCode, sudoMethodOf } from "@/lib/accounts/sudo";
import { acceptBySigningUp, declineInvitation } from "@/lib/organizations/cross-tenant/answer-invitation";
import { AppError, notFound } from "@/lib/platform/errors";
import { requireSudo } from "@/lib/platform/operations/authorize";
import type { Origin, SignedInUser } from "@/lib/platform/operations/caller";
import { routeSignIn } from "@/lib/sso/cross-tenant/route-sign-in";
import { authFor, logProviderFailure } from "./auth";
import { clearCookie, letIn, readCookie, writeCookie } from "./cookies";
import { loginPath, returnPath } from "./return-path";
import { currentUser } from "./session";

type Step = (input: Record<string, unknown>, origin: Origin) => Promise<unknown>;

async function signedIn(): Promise<SignedInUser> {
  const user = await currentUser();
  if (!user) throw new AppError("unauthorized", "Sign in to continue.");
  return user;
}

async function goToProvider(providerId: string, next: unknown): Promise<{ redirect: string }> {
  const { signIn } = await authFor(providerId).catch((error) => {
    logProviderFailure(error);
    throw error;
  });
  await writeCookie("next", returnPath(next));
  return { redirect: await signIn(providerId, { redirect: false, redirectTo: "/" }) };
}

/** These are routes rather than server actions, which cannot answer 429 with `Retry-After`. */
export const ACCESS_STEPS = {
  password: async (input, origin) => letIn(await signInWithPassword(input, origin), input.next),
  "passkey-options": (_, origin) => assertionOptions(origin),
  passkey: async (input, origin) => letIn({ session: await signInWithPasskey(input, origin) }, input.next),
  "second-factor": async (input, origin) =>
    letIn({ session: await finishSignIn((await readCookie("pending")) ?? "", input, origin) }, input.next),

  "request-link": (input, origin) => requestSignInLink("magic_link", input, origin),
  link: async (input, origin) => letIn(await signInWithLink(input, origin)),
  "request-reset": (input, origin) => requestSignInLink("reset_password", input, origin),
  reset: async (input, origin) => letIn(await resetPassword(input, origin)),

  async provider({ provider, next }) {
    const chosen = configuredProviders().find(({ id }) => id === provider);
    if (!chosen) throw notFound("Provider");
    const user = await currentUser();
    if (user) requireSudo(user.session);
    return goToProvider(chosen.id, next);
  },
  sso: async (input, origin) => goToProvider(await routeSignIn(input, await currentUser(), origin), input.next),

  async "sign-up"(input, origin) {
    const outcome = await signUp(input, origin);
    return "session" in outcome ? letIn(outcome) : writeCookie("receipt", outcome.receipt);
  },
  "confirm-sign-up": async (input, origin) =>
    letIn({ session: await confirmSignUp(input, await readCookie("receipt"), origin) }),
  async join(input, origin) {
    const { session, slug } = await acceptBySigningUp(input, origin);
    return letIn({ session }, `/${slug}`);
  },
  decline: async (input, origin) => declineInvitation(input, await currentUser(), origin),

  "sudo-method": async () => sudoMethodOf(await signedIn()),
  "sudo-code": async () => mailSudoCode(await signedIn()),
  sudo: async (input) => writeCookie("session", await confirmIdentity(await signedIn(), input)),

  async "sign-out"({ next }) {
    const user = await currentUser();
    if (user) await endSession(user, {});
    await clearCookie("session");
    return { redirect: loginPath(next) };
  },
} satisfies Record<string, Step>;

export type AccessStep = keyof typeof ACCESS_STEPS;

export function findStep(name: string): Step {
  if (!Object.hasOwn(ACCESS_STEPS, name)) throw notFound("Step");
  return ACCESS_STEPS[name as AccessStep];
}
