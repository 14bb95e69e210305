import { customFetch } from "next-auth";
import type { Provider } from "next-auth/providers";
import GitHub from "next-auth/providers/github";
import Google from "next-auth/providers/google";
import { DISCOVERY_PATH, fetchWithDeadline, type IssuerMetadata, type OidcClient } from "@/lib/accounts/oidc";
import type { SignInProvider } from "@/lib/accounts/providers";
import { settings } from "@/lib/platform/config/settings";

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

export function instanceClient(provider: SignInProvider): OidcClient {
  const { OIDC_ISSUER = "", OIDC_EMAIL_CLAIM, OIDC_TRUST_EMAIL } = settings();
  return {
    ...provider,
    issuer: OIDC_ISSUER,
    emailClaims: OIDC_EMAIL_CLAIM,
    trustsEmail: OIDC_TRUST_EMAIL,
    fetch: fetchWithDeadline,
  };
}

/** With `metadata`, next-auth is answered from what has already been discovered and checked. */
export function oidcProvider(client: OidcClient, metadata?: IssuerMetadata): Provider {
  const { id, name, clientId, clientSecret } = client;
  const methods = metadata?.token_endpoint_auth_methods_supported ?? [];
  const mustPostSecret = methods.includes("client_secret_post") && !methods.includes("client_secret_basic");
  // next-auth demands a userinfo endpoint, although the standard does not, and although it never calls it here.
  const discovered = metadata && { userinfo_endpoint: metadata.issuer, ...metadata };
  return {
    id,
    name,
    clientId,
    clientSecret,
    type: "oidc",
    issuer: metadata?.issuer ?? client.issuer,
    checks: ["pkce", "state", "nonce"],
    client: { token_endpoint_auth_method: mustPostSecret ? "client_secret_post" : "client_secret_basic" },
    profile: ({ sub }) => ({ id: sub }),
    [customFetch]: async (url, init) =>
      discovered && String(url).endsWith(DISCOVERY_PATH) ? Response.json(discovered) : client.fetch(url, init),
  };
}

export function toAuthProvider(provider: SignInProvider): Provider {
  const client = { clientId: provider.clientId, clientSecret: provider.clientSecret };
  if (provider.id === "github") {
    return GitHub({ ...client, checks: ["pkce", "state"], userinfo: { request: readGitHubProfile } });
  }
  if (provider.id === "google") return Google({ ...client, checks: ["pkce", "state", "nonce"] });
  return oidcProvider(instanceClient(provider));
}
