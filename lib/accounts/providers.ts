import { settings } from "@/lib/platform/config/settings";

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

export function providerName(id: string): string {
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
  throttled: "Too many attempts. Try again in a minute.",
};

export type ProviderRefusal = keyof typeof PROVIDER_REFUSALS;

export function describeProviderRefusal(code: unknown): string {
  const known = Object.entries(PROVIDER_REFUSALS).find(([key]) => key === code);
  return known?.[1] ?? "Signing in with the provider did not work. Try again.";
}
