import { hash } from "node:crypto";
import { z } from "zod";
import { settings } from "@/lib/platform/config/settings";
import { AppError } from "@/lib/platform/errors";
import { appUrl } from "@/lib/platform/mail/send-mail";
import { callGoogle, type Ga4Arguments, SCOPE } from "./ga4-client";

const CALLBACK_PATH = "/api/imports/google";

/** Both are random, and stay with the browser that set out until it comes back. */
export interface ConsentSecrets {
  state: string;
  verifier: string;
}

export function offersGoogleConsent(): boolean {
  return Boolean(settings().GOOGLE_CLIENT_ID);
}

function oauthClient(): { client_id: string; client_secret: string } {
  const { GOOGLE_CLIENT_ID: client_id, GOOGLE_CLIENT_SECRET: client_secret } = settings();
  if (client_id && client_secret) return { client_id, client_secret };
  throw new AppError("invalid", "This instance has no Google client. Use a service account's key file.");
}

export function consentUrl({ state, verifier }: ConsentSecrets): string {
  const query = new URLSearchParams({
    client_id: oauthClient().client_id,
    redirect_uri: appUrl(CALLBACK_PATH),
    response_type: "code",
    scope: SCOPE,
    // Only these two together always give a refresh token, and an import can outlast an access token.
    access_type: "offline",
    prompt: "consent",
    state,
    code_challenge: hash("sha256", verifier, "base64url"),
    code_challenge_method: "S256",
  });
  return `${settings().GOOGLE_AUTH_URL}?${query}`;
}

/** Trades the code that Google sent back for credentials that an import can use. */
export async function redeemConsent(code: string, { verifier }: ConsentSecrets): Promise<Ga4Arguments["credentials"]> {
  const grant = {
    grant_type: "authorization_code",
    code,
    code_verifier: verifier,
    redirect_uri: appUrl(CALLBACK_PATH),
  };
  const answer = await callGoogle(settings().GOOGLE_TOKEN_URL, {
    body: new URLSearchParams({ ...grant, ...oauthClient() }),
  });
  const granted = z.object({ refresh_token: z.string() }).safeParse(answer).data;
  if (!granted) throw new AppError("invalid", "Google gave no lasting access. Try again.");
  return { ...oauthClient(), ...granted };
}
