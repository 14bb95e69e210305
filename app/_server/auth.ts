import NextAuth, { CredentialsSignin, type NextAuthConfig } from "next-auth";
import Credentials from "next-auth/providers/credentials";
import { endSession } from "@/lib/accounts/end-session";
import { findSignedInUser, SESSION_LIFETIME } from "@/lib/accounts/system/sessions";
import { signInWithPassword } from "@/lib/accounts/system/sign-in-with-password";
import { keysFor } from "@/lib/platform/config/keyring";
import { settings } from "@/lib/platform/config/settings";
import type { AppError } from "@/lib/platform/errors";
import { originOf } from "@/lib/platform/http/origin-headers";
import { log } from "@/lib/platform/log";
import { NO_ORIGIN } from "@/lib/platform/operations/caller";
import { toPublicError } from "@/lib/platform/public-error";

/** Carries our own refusal through next-auth to the form. */
export class SignInRefused extends CredentialsSignin {
  constructor(readonly refusal: AppError) {
    super();
    this.code = refusal.code;
  }
}

export function sessionCookie(): { name: string; secure: boolean; secrets: string[] } {
  const { protocol, port } = new URL(settings().BASE_URL);
  const secure = protocol === "https:";
  return {
    // Browsers share cookies between ports, so two instances on one host need different names.
    name: `${secure ? "__Host-" : ""}gatehouse${port}.session`,
    secure,
    secrets: keysFor("session cookie").map(({ secret }) => secret.toString("hex")),
  };
}

const password = Credentials({
  // This is reachable directly, so parsing, throttling and auditing all happen inside it.
  async authorize(credentials, request) {
    try {
      return { id: await signInWithPassword(credentials, originOf(request.headers)) };
    } catch (error) {
      throw new SignInRefused(toPublicError(error));
    }
  },
});

/** The cookie holds a session's secret and nothing else. The row decides whether it still means anything. */
function authConfig(): NextAuthConfig {
  const { name, secure, secrets } = sessionCookie();
  return {
    secret: secrets,
    trustHost: true,
    providers: [password],
    pages: { signIn: "/login", error: "/login" },
    session: { strategy: "jwt", maxAge: SESSION_LIFETIME / 1000 },
    cookies: { sessionToken: { name, options: { httpOnly: true, sameSite: "lax", path: "/", secure } } },
    callbacks: { jwt: ({ token, user }) => ({ sessionSecret: user?.id ?? token.sessionSecret }) },
    events: {
      async signOut(message) {
        const secret = "token" in message ? String(message.token?.sessionSecret) : "";
        const user = await findSignedInUser(secret, NO_ORIGIN);
        if (user) await endSession(user, {});
      },
    },
    logger: { error: (error) => error instanceof CredentialsSignin || log().warn({ err: error }, "sign-in failed") },
  };
}

export const { handlers, signIn, signOut } = NextAuth(authConfig);
