import { settings } from "@/lib/platform/config/settings";
import { THROWAWAY_REFUSAL } from "./throwaway-mail";

export interface SignInProvider {
  id: "github" | "google" | "oidc";
  name: string;
  clientId: string;
  clientSecret: string;
}

export function configuredProviders(): SignInProvider[] {
  const given = settings();
  const all = [
    { id: "github", name: "GitHub", clientId: given.GITHUB_CLIENT_ID, clientSecret: given.GITHUB_CLIENT_SECRET },
    { id: "google", name: "Google", clientId: given.GOOGLE_CLIENT_ID, clientSecret: given.GOOGLE_CLIENT_SECRET },
    { id: "oidc", name: given.OIDC_NAME, clientId: given.OIDC_CLIENT_ID, clientSecret: given.OIDC_CLIENT_SECRET },
  ];
  return all.filter((provider): provider is SignInProvider => Boolean(provider.clientId && provider.clientSecret));
}

/** An organization's own issuer is a provider whose id is this, followed by the organization's. */
export const SSO_PROVIDER_PREFIX = "sso-";

export function providerName(id: string): string {
  if (id.startsWith(SSO_PROVIDER_PREFIX)) return "an organization's single sign-on";
  return configuredProviders().find((provider) => provider.id === id)?.name ?? id;
}

/** These travel in a URL as their keys, so that nobody can put words of their own on the page. */
export const PROVIDER_REFUSALS = {
  no_email: "The provider did not share an email address.",
  sign_in_first:
    "This sign-in is not linked to an account. If you have one, sign in to it and link the provider under Security.",
  invitation_only: "Sign-up is by invitation only.",
  already_linked: "That provider account is linked elsewhere, or this account already has one from that provider.",
  confirm_first: "Confirm that it is you, then link the provider again.",
  confined: "Single sign-on opens one organization only. Sign in another way to link a provider.",
  issuer_failed: "The provider could not be reached, or its answer was not usable. The server's log says why.",
  foreign_domain: "The provider gave an address outside the domains that the organization has proved.",
  has_account:
    "This address already has an account. Sign in to it with your password or a link by mail, then use single sign-on once to connect the two.",
  other_address: "The provider gave an address that is not this account's. Sign out to use that one.",
  removed: "You were removed from this organization. Ask one of its admins for an invitation.",
  throwaway: THROWAWAY_REFUSAL,
  full: "The organization has as many members as it may have. Ask one of its admins.",
  throttled: "Too many attempts. Try again in a minute.",
};

export type ProviderRefusal = keyof typeof PROVIDER_REFUSALS;

export function describeProviderRefusal(code: unknown): string {
  const known = Object.entries(PROVIDER_REFUSALS).find(([key]) => key === code);
  return known?.[1] ?? "Signing in with the provider did not work. Try again.";
}
