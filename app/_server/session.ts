import { headers } from "next/headers";
import { notFound, redirect } from "next/navigation";
import { cache } from "react";
import { findSignedInUser } from "@/lib/accounts/cross-tenant/sessions";
import { wasLatelyIn } from "@/lib/organizations/cross-tenant/slug-registry";
import { type Entered, enterOrganization, NEEDS_SSO } from "@/lib/organizations/enter-organization";
import { AppError, isAppError } from "@/lib/platform/errors";
import { originOf, PAGE_PATH_HEADER } from "@/lib/platform/http/origin-headers";
import type { Caller, Origin, SignedInUser } from "@/lib/platform/operations/caller";
import { readCookie } from "./cookies";
import { loginPath, returnPath } from "./return-path";

export async function requestOrigin(): Promise<Origin> {
  return originOf(await headers());
}

async function requestedPath(): Promise<string> {
  return returnPath((await headers()).get(PAGE_PATH_HEADER));
}

/** Looked up once for each request. A database failure fails the request; it does not sign anyone out. */
export const currentUser: () => Promise<SignedInUser | null> = cache(async () => {
  const secret = await readCookie("session");
  return secret ? findSignedInUser(secret, await requestOrigin()) : null;
});

export async function requireUser(): Promise<SignedInUser> {
  return (await currentUser()) ?? redirect(loginPath(await requestedPath()));
}

/** For the pages of the account itself, which a session from an organization's own issuer does not open. */
export async function requireAccountHolder(): Promise<SignedInUser> {
  const user = await requireUser();
  if (user.suspension) redirect("/");
  return user.session.confinedTo ? redirect(loginPath(await requestedPath(), "/login/account")) : user;
}

/** For what is shown during a suspension too: the reason, and an owner's exports. */
export const requireEntered: (slug: string) => Promise<Entered> = cache(async (slug) => {
  const user = await requireUser();
  const entered = await enterOrganization(user, slug).catch(async (error) => {
    if (!isAppError(error, "forbidden")) throw error;
    if (error.cause === NEEDS_SSO)
      redirect(`/login/sso?${new URLSearchParams({ required_by: slug, next: await requestedPath() })}`);
    return redirect(user.deleteAt ? "/account" : `/account/security?required_by=${slug}`);
  });
  if (!entered) {
    if (await wasLatelyIn(user, slug)) redirect("/?lost");
    await requireAccountHolder();
    notFound();
  }
  const present = entered.organization.slug;
  if (present !== slug) redirect((await requestedPath()).replace(/^\/[^/?]*/, `/${present}`));
  return entered;
});

/** For the few pages that guests see too. */
export async function requireMemberOrGuest(slug: string): Promise<Entered> {
  const entered = await requireEntered(slug);
  return entered.caller.suspension ? redirect(`/${slug}/suspended`) : entered;
}

/** Layouts do not run again on every navigation, so each page calls this for itself. */
export async function requireMember(slug: string): Promise<Entered> {
  const entered = await requireMemberOrGuest(slug);
  return entered.caller.role === "guest" ? notFound() : entered;
}

/** For a route that a page's script calls, which needs an error where a page would lead to the sign-in form. */
export async function requireCaller(slug: string): Promise<Caller> {
  const user = await currentUser();
  if (!user) throw new AppError("unauthorized", "You have been signed out. Reload the page to sign in.");
  const entered = await enterOrganization(user, slug);
  if (!entered) throw new AppError("not_found", "The organization was deleted, or you no longer have access to it.");
  return entered.caller;
}

/** For a page's own data: what is missing, or not for this role, shows the not-found page. */
export async function orNotFound<T>(loading: Promise<T>): Promise<T> {
  try {
    return await loading;
  } catch (error) {
    if (isAppError(error) && ["not_found", "forbidden", "invalid"].includes(error.code)) notFound();
    throw error;
  }
}
