import { cookies, headers } from "next/headers";
import { notFound, redirect } from "next/navigation";
import { decode } from "next-auth/jwt";
import { cache } from "react";
import { findSignedInUser } from "@/lib/accounts/system/sessions";
import { type Entered, enterOrganization } from "@/lib/organizations/enter-organization";
import { isAppError } from "@/lib/platform/errors";
import { originOf } from "@/lib/platform/http/origin-headers";
import type { Origin, SignedInUser } from "@/lib/platform/operations/caller";
import { sessionCookie } from "./auth";

export async function requestOrigin(): Promise<Origin> {
  return originOf(await headers());
}

/** Looked up once for each request. A database failure fails the request; it does not sign anyone out. */
export const currentUser: () => Promise<SignedInUser | null> = cache(async () => {
  const jar = await cookies();
  const { name, secrets } = sessionCookie();
  const token = await decode({ token: jar.get(name)?.value, secret: secrets, salt: name }).catch(() => null);
  return typeof token?.sessionSecret === "string" ? findSignedInUser(token.sessionSecret, await requestOrigin()) : null;
});

export async function requireUser(): Promise<SignedInUser> {
  return (await currentUser()) ?? redirect("/login");
}

/** Layouts do not run again on every navigation, so each page calls this for itself. */
export const requireMember: (slug: string) => Promise<Entered> = cache(
  async (slug) => (await enterOrganization(await requireUser(), slug)) ?? notFound(),
);

/** For a page's own data: what is missing, or not for this role, shows the not-found page. */
export async function orNotFound<T>(loading: Promise<T>): Promise<T> {
  try {
    return await loading;
  } catch (error) {
    if (isAppError(error) && ["not_found", "forbidden", "invalid"].includes(error.code)) notFound();
    throw error;
  }
}
