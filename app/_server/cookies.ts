import { cookies } from "next/headers";
import { decode, encode } from "next-auth/jwt";
import type { Admission } from "@/lib/accounts/cross-tenant/admit";
import { SESSION_LIFETIME } from "@/lib/accounts/cross-tenant/sessions";
import { TOKEN_LIFETIMES } from "@/lib/accounts/tokens";
import { settings } from "@/lib/platform/config/settings";
import { keysFor } from "@/lib/platform/crypto/keyring";
import { MINUTE, SECOND } from "@/lib/platform/durations";
import { loginPath, returnPath } from "./return-path";

const LIFETIMES = {
  session: SESSION_LIFETIME,
  /** A sign-in that still lacks its second factor. */
  pending: TOKEN_LIFETIMES.second_factor,
  /** Shows that this browser filled in a sign-up form. */
  receipt: TOKEN_LIFETIMES.sign_up,
  /** Where to go on coming back from a provider. */
  next: 15 * MINUTE,
  /** An import that waits for Google's consent. */
  google: 15 * MINUTE,
};

type CookieKind = keyof typeof LIFETIMES;

interface CookieDefinition {
  name: string;
  options: { httpOnly: true; sameSite: "lax"; path: "/"; secure: boolean };
}

export function cookieFor(kind: CookieKind): CookieDefinition {
  const { protocol, port } = new URL(settings().BASE_URL);
  const secure = protocol === "https:";
  // Browsers share cookies between ports, so two instances on one host need different names.
  const name = `${secure ? "__Host-" : ""}gatehouse${port}.${kind}`;
  return { name, options: { httpOnly: true, sameSite: "lax", path: "/", secure } };
}

export function cookieSecrets(): string[] {
  return keysFor("session cookie").map(({ secret }) => secret.toString("hex"));
}

export async function writeCookie(kind: CookieKind, value: string): Promise<void> {
  const { name, options } = cookieFor(kind);
  const maxAge = LIFETIMES[kind] / SECOND;
  const sealed = await encode({ token: { value }, secret: cookieSecrets(), salt: name, maxAge });
  (await cookies()).set(name, sealed, { ...options, maxAge });
}

export async function readCookie(kind: CookieKind): Promise<string | undefined> {
  const { name } = cookieFor(kind);
  const sealed = (await cookies()).get(name)?.value;
  const token = await decode({ token: sealed, secret: cookieSecrets(), salt: name }).catch(() => null);
  return typeof token?.value === "string" ? token.value : undefined;
}

export async function clearCookie(kind: CookieKind): Promise<void> {
  const { name, options } = cookieFor(kind);
  (await cookies()).set(name, "", { ...options, maxAge: 0 });
}

/** Gives the browser its session or its pending sign-in, and says where it goes next. */
export async function letIn({ session, pending }: Admission, next?: unknown): Promise<{ redirect: string }> {
  if (session === undefined) {
    await writeCookie("pending", pending);
    return { redirect: loginPath(next, "/login/verify") };
  }
  await writeCookie("session", session);
  await clearCookie("pending");
  return { redirect: returnPath(next) };
}
