import { z } from "zod";
import { SECOND } from "@/lib/platform/durations";
import { AppError, messageOf } from "@/lib/platform/errors";
import type { ProviderProfile } from "./cross-tenant/sign-in-with-provider";
import { emailSchema } from "./email-address";

/** An OpenID Connect issuer: the instance's, or an organization's own. */
export interface OidcClient {
  id: string;
  name: string;
  issuer: string;
  clientId: string;
  clientSecret: string;
  /** Where to look for the address, in order. */
  emailClaims: string[];
  /** Its addresses count as verified, whatever it says of them. */
  trustsEmail: boolean;
  fetch: typeof fetch;
}

const endpoint = z.url({ protocol: /^https?$/ });

const metadataSchema = z.looseObject({
  issuer: z.string().max(2000),
  authorization_endpoint: endpoint,
  token_endpoint: endpoint,
  userinfo_endpoint: endpoint.optional(),
  token_endpoint_auth_methods_supported: z.array(z.string()).optional(),
});

export type IssuerMetadata = z.output<typeof metadataSchema>;
type Claims = Record<string, unknown>;

export const DISCOVERY_PATH = "/.well-known/openid-configuration";

export const fetchWithDeadline: typeof fetch = (url, init) =>
  fetch(url, { ...init, signal: AbortSignal.timeout(10 * SECOND) });

function withoutFinalSlash(url: string): string {
  return (URL.canParse(url) ? new URL(url).href : url).replace(/\/+$/, "");
}

async function readJson(client: Pick<OidcClient, "fetch">, url: string, headers = {}): Promise<unknown> {
  try {
    const response = await client.fetch(url, { headers: { accept: "application/json", ...headers } });
    if (!response.ok) throw new Error(`It answered ${response.status}.`);
    return await response.json().catch(() => Promise.reject(new Error("Its answer is not JSON.")));
  } catch (cause) {
    throw new AppError("unavailable", `${url} could not be read. ${messageOf(cause)}`, { cause });
  }
}

/** Issuers differ on whether their name ends in a slash, so it may be given either way. */
export async function discoverIssuer(client: Pick<OidcClient, "issuer" | "fetch">): Promise<IssuerMetadata> {
  const url = withoutFinalSlash(client.issuer) + DISCOVERY_PATH;
  const metadata = metadataSchema.safeParse(await readJson(client, url)).data;
  if (!metadata) throw new AppError("unavailable", `${url} does not describe an OpenID Connect issuer.`);
  if (withoutFinalSlash(metadata.issuer) !== withoutFinalSlash(client.issuer)) {
    throw new AppError("unavailable", `The issuer is set to ${client.issuer}, but calls itself ${metadata.issuer}.`);
  }
  return metadata;
}

function addressIn(
  claims: Claims,
  { emailClaims, trustsEmail }: OidcClient,
): { email: string; emailVerified: boolean } | null {
  for (const name of emailClaims) {
    const email = emailSchema.safeParse(claims[name]).data;
    if (!email) continue;
    // `email_verified` speaks of the claim `email` alone, and some issuers send it as text.
    const isVouchedFor = String(claims.email_verified) === "true" && emailSchema.safeParse(claims.email).data === email;
    return { email, emailVerified: trustsEmail || isVouchedFor };
  }
  return null;
}

async function askUserinfo(client: OidcClient, url: string, accessToken: string, subject: unknown): Promise<Claims> {
  const answer = await readJson(client, url, { authorization: `Bearer ${accessToken}` });
  const claims = z.looseObject({ sub: z.string() }).safeParse(answer).data;
  if (!claims || claims.sub !== subject) throw new AppError("unavailable", `${url} described someone else.`);
  return claims;
}

/** Who has signed in, from the claims of a checked ID token. Some issuers give the address only at their userinfo endpoint. */
export async function readOidcProfile(
  client: OidcClient,
  { userinfo_endpoint }: IssuerMetadata,
  { idToken, accessToken }: { idToken: Claims; accessToken?: string },
): Promise<ProviderProfile> {
  const mustAsk = !addressIn(idToken, client) && userinfo_endpoint && accessToken;
  const claims = mustAsk ? await askUserinfo(client, userinfo_endpoint, accessToken, idToken.sub) : idToken;
  const address = addressIn(claims, client);
  return {
    provider: client.id,
    // A subject is unique only within its issuer, and the issuer may be changed.
    subject: `${idToken.iss} ${idToken.sub}`,
    email: address?.email,
    emailVerified: address?.emailVerified ?? false,
    name: claims.name ?? idToken.name,
  };
}
