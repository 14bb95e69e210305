import NextAuth, { type Account, type NextAuthResult, type Profile } from "next-auth";
import type { Provider } from "next-auth/providers";
import {
  linkProvider,
  type ProviderProfile,
  signInWithProvider,
} from "@/lib/accounts/cross-tenant/sign-in-with-provider";
import { discoverIssuer, type OidcClient, readOidcProfile } from "@/lib/accounts/oidc";
import { configuredProviders } from "@/lib/accounts/providers";
import { toPublicError } from "@/lib/platform/http/public-error";
import { log } from "@/lib/platform/monitoring/log";
import type { SsoConnection } from "@/lib/platform/prisma/client";
import { findIssuerOfProvider } from "@/lib/sso/cross-tenant/find-issuer";
import { signInWithIssuer } from "@/lib/sso/cross-tenant/sign-in-with-issuer";
import { clientOf } from "@/lib/sso/issuer-client";
import { instanceClient, oidcProvider, toAuthProvider } from "./auth-providers";
import { cookieSecrets, letIn, readCookie } from "./cookies";
import { returnPath } from "./return-path";
import { currentUser, requestOrigin } from "./session";

/** Takes someone whom a provider has identified, and returns the page to go to. */
type Arrive<Identified> = (identified: Identified) => Promise<string>;

/** Someone signed in is linking the provider; anyone else is signing in with it. */
async function arriveFromProvider(profile: ProviderProfile): Promise<string> {
  const user = await currentUser();
  if (user) {
    const refusal = await linkProvider(user, profile);
    return refusal ? `/account/security?error=${refusal}` : "/account/security";
  }
  const outcome = await signInWithProvider(profile, await requestOrigin());
  if (typeof outcome === "string") return `/login?error=${outcome}`;
  return (await letIn(outcome, await readCookie("next"))).redirect;
}

async function arriveFromOwnIssuer(connection: SsoConnection, profile: ProviderProfile): Promise<string> {
  const outcome = await signInWithIssuer(connection, profile, {
    origin: await requestOrigin(),
    signedIn: await currentUser(),
  });
  if (typeof outcome === "string") return `/login/sso?error=${outcome}`;
  const wanted = returnPath(await readCookie("next"));
  const next = wanted.startsWith(`/${outcome.slug}/`) ? wanted : `/${outcome.slug}`;
  return outcome.admission ? (await letIn(outcome.admission, next)).redirect : next;
}

export function logProviderFailure(error: unknown): void {
  log().warn({ err: error }, "signing in with a provider failed");
}

export function failurePage(error: unknown): string {
  logProviderFailure(error);
  const { code } = toPublicError(error);
  if (code === "limit_reached") return "/login/sso?error=full";
  if (code === "rate_limited") return "/login?error=throttled";
  return `/login?error=${code === "unavailable" ? "issuer_failed" : "failed"}`;
}

/**
 * next-auth speaks OAuth and OIDC for us, and that is all. Its `signIn` callback always answers with a page, so it
 * never issues a session of its own: ours are rows, which can be revoked and which wait for a second factor.
 */
function authWith(providers: Provider[], arrive: Arrive<{ account: Account; profile: Profile }>): NextAuthResult {
  return NextAuth({
    secret: cookieSecrets(),
    trustHost: true,
    providers,
    pages: { signIn: "/login", error: "/login" },
    session: { strategy: "jwt" },
    callbacks: {
      signIn: ({ account, profile }) => (account && profile ? arrive({ account, profile }).catch(failurePage) : false),
    },
    logger: { error: logProviderFailure },
  });
}

async function authWithIssuer(client: OidcClient, arrive: Arrive<ProviderProfile>): Promise<NextAuthResult> {
  const metadata = await discoverIssuer(client);
  return authWith([oidcProvider(client, metadata)], async ({ account, profile }) =>
    arrive(await readOidcProfile(client, metadata, { idToken: profile, accessToken: account.access_token })),
  );
}

/** next-auth, set up for the one provider that a request is about. */
export async function authFor(providerId: string): Promise<NextAuthResult> {
  const connection = await findIssuerOfProvider(providerId);
  if (connection) return authWithIssuer(clientOf(connection), (profile) => arriveFromOwnIssuer(connection, profile));
  const chosen = configuredProviders().find(({ id }) => id === providerId);
  if (chosen?.id === "oidc") return authWithIssuer(instanceClient(chosen), arriveFromProvider);

  return authWith(configuredProviders().map(toAuthProvider), async ({ account, profile }) => {
    const { provider, providerAccountId: subject } = account;
    // An issuer's subjects are read above, together with the issuer's name.
    if (provider === "oidc") return "/login?error=failed";
    const { email, name, email_verified } = profile;
    return arriveFromProvider({ provider, subject, email, name, emailVerified: email_verified === true });
  });
}
