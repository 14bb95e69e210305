import NextAuth, { type NextAuthConfig } from "next-auth";
import type { Provider } from "next-auth/providers";
import GitHub from "next-auth/providers/github";
import Google from "next-auth/providers/google";
import {
  linkProvider,
  type ProviderProfile,
  signInWithProvider,
} from "@/lib/accounts/cross-tenant/sign-in-with-provider";
import { configuredProviders, type SignInProvider } from "@/lib/accounts/providers";
import { settings } from "@/lib/platform/config/settings";
import { toPublicError } from "@/lib/platform/http/public-error";
import { log } from "@/lib/platform/monitoring/log";
import { cookieSecrets, letIn, readCookie } from "./cookies";
import { currentUser, requestOrigin } from "./session";

/** GitHub's profile does not say whether its address is verified; its list of addresses does. */
async function readGitHubProfile({ tokens }: { tokens: { access_token: string } }): Promise<object> {
  async function read<T>(path: string): Promise<T> {
    const headers = { authorization: `Bearer ${tokens.access_token}`, "user-agent": "Gatehouse" };
    const response = await fetch(`https://api.github.com${path}`, { headers });
    if (!response.ok) throw new Error(`GitHub answered ${response.status} for ${path}.`);
    return response.json();
  }
  const emails = await read<{ email: string; primary: boolean; verified: boolean }[]>("/user/emails");
  const primary = emails.find((entry) => entry.primary);
  return { ...(await read<object>("/user")), email: primary?.email, email_verified: primary?.verified };
}

function toAuthProvider({ id, name, clientId, clientSecret }: SignInProvider): Provider {
  const client = { clientId, clientSecret };
  if (id === "github")
    return GitHub({ ...client, checks: ["pkce", "state"], userinfo: { request: readGitHubProfile } });
  if (id === "google") return Google({ ...client, checks: ["pkce", "state", "nonce"] });
  return { ...client, id, name, type: "oidc", issuer: settings().OIDC_ISSUER, checks: ["pkce", "state", "nonce"] };
}

/** Someone signed in is linking the provider; anyone else is signing in with it. Returns the page to go to. */
async function arriveFrom(profile: ProviderProfile): Promise<string> {
  const user = await currentUser();
  if (user) {
    const refusal = await linkProvider(user, profile);
    return refusal ? `/account/security?error=${refusal}` : "/account/security";
  }
  const outcome = await signInWithProvider(profile, await requestOrigin());
  if (typeof outcome === "string") return `/login?error=${outcome}`;
  return (await letIn(outcome, await readCookie("next"))).redirect;
}

/**
 * next-auth speaks OAuth and OIDC for us, and that is all. Its `signIn` callback always answers with a page, so it
 * never issues a session of its own: ours are rows, which can be revoked and which wait for a second factor.
 */
function authConfig(): NextAuthConfig {
  return {
    secret: cookieSecrets(),
    trustHost: true,
    providers: configuredProviders().map(toAuthProvider),
    pages: { signIn: "/login", error: "/login" },
    session: { strategy: "jwt" },
    callbacks: {
      async signIn({ account, profile }) {
        if (!account || !profile) return false;
        const { provider, providerAccountId } = account;
        // A subject is unique only within its issuer, and the operator may change issuers.
        const subject = provider === "oidc" ? `${profile.iss} ${providerAccountId}` : providerAccountId;
        const { email, name, email_verified } = profile;
        return arriveFrom({ provider, subject, email, name, emailVerified: email_verified === true }).catch(
          (error) => `/login?error=${toPublicError(error).code === "rate_limited" ? "throttled" : "failed"}`,
        );
      },
    },
    logger: { error: (error) => log().warn({ err: error }, "signing in with a provider failed") },
  };
}

export const { handlers, signIn } = NextAuth(authConfig);
