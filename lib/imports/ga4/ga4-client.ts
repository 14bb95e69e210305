import { createPrivateKey } from "node:crypto";
import { SignJWT } from "jose";
import { z } from "zod";
import { settings } from "@/lib/platform/config/settings";
import { fromNow, MINUTE } from "@/lib/platform/durations";
import { AppError, fieldError } from "@/lib/platform/errors";
import { orJsonText } from "@/lib/platform/operations/form-input";
import { ImportPaused } from "../importer";

export const SCOPE = "https://www.googleapis.com/auth/analytics.readonly";
/** Google counts its quotas by the hour. */
const QUOTA_WAIT = 65 * MINUTE;

const secret = z.string().min(1).max(10_000);

// A key file also names a token URL. It is dropped here: only the operator says where requests go.
const credentialsSchema = z.union(
  [
    z.object({ client_email: secret, private_key: secret }),
    z.object({ client_id: secret, client_secret: secret, refresh_token: secret }),
  ],
  "Must be a service account's key file, or OAuth's client_id, client_secret and refresh_token, as JSON",
);

export const ga4Arguments = z.object({
  property_id: z.coerce
    .string()
    .trim()
    .overwrite((id) => id.replace(/^properties\//, ""))
    .regex(/^\d{1,20}$/, "Must be the property's number, not the id that starts with G-"),
  credentials: orJsonText(credentialsSchema),
  start_date: z.iso.date().nullish(),
  end_date: z.iso.date().nullish(),
});

export type Ga4Arguments = z.output<typeof ga4Arguments>;

const names = z.array(z.object({ name: z.string() })).default([]);
const values = z.array(z.object({ value: z.string().default("") })).default([]);

const answerSchema = z.object({
  dimensionHeaders: names,
  metricHeaders: names,
  rows: z.array(z.object({ dimensionValues: values, metricValues: values })).default([]),
  rowCount: z.number().default(0),
  metadata: z
    .object({
      timeZone: z.string().optional(),
      dataLossFromOtherRow: z.boolean().optional(),
      subjectToThresholding: z.boolean().optional(),
      samplingMetadatas: z.array(z.unknown()).optional(),
    })
    .default({}),
});

export type Ga4Answer = z.output<typeof answerSchema>;

const refusalSchema = z
  .object({ error: z.union([z.string(), z.object({ message: z.string() })]), error_description: z.string().optional() })
  .transform(({ error, error_description }) =>
    typeof error === "string" ? (error_description ?? error) : error.message,
  )
  .catch("no reason was given");

export async function callGoogle(url: string, init: RequestInit): Promise<unknown> {
  const unavailable = (cause?: unknown): AppError =>
    new AppError("unavailable", "Google is not answering. Try again later.", { cause });
  const response = await fetch(url, {
    ...init,
    method: "POST",
    redirect: "error",
    signal: AbortSignal.timeout(2 * MINUTE),
  }).catch((cause) => Promise.reject(unavailable(cause)));
  const body: unknown = await response.json().catch(() => undefined);
  if (response.ok && body) return body;
  if (response.status === 429) {
    throw new ImportPaused(
      "Google's quota for this property is used up. The import goes on in about an hour.",
      fromNow(QUOTA_WAIT),
    );
  }
  if (response.ok || response.status >= 500) throw unavailable();
  throw new AppError("invalid", `Google refused: ${refusalSchema.parse(body).slice(0, 600)}`);
}

async function grantOf({ credentials }: Ga4Arguments): Promise<Record<string, string>> {
  if ("refresh_token" in credentials) return { grant_type: "refresh_token", ...credentials };
  try {
    const assertion = await new SignJWT({ scope: SCOPE })
      .setProtectedHeader({ alg: "RS256", typ: "JWT" })
      .setIssuer(credentials.client_email)
      .setAudience(settings().GOOGLE_TOKEN_URL)
      .setIssuedAt()
      .setExpirationTime("1h")
      .sign(createPrivateKey(credentials.private_key));
    return { grant_type: "urn:ietf:params:oauth:grant-type:jwt-bearer", assertion };
  } catch {
    throw fieldError(
      "invalid",
      "credentials",
      "The private_key is not an RSA key. Use the key file as Google gave it.",
    );
  }
}

/** Returns a function that runs one report on the property, and renews its access token when that is due. */
export function ga4Client(given: Ga4Arguments): (request: object) => Promise<Ga4Answer> {
  const tokenSchema = z.object({ access_token: z.string(), expires_in: z.number().default(3600) });
  let token = { value: "", renewAt: 0 };
  return async (request) => {
    if (Date.now() >= token.renewAt) {
      const granted = tokenSchema.parse(
        await callGoogle(settings().GOOGLE_TOKEN_URL, { body: new URLSearchParams(await grantOf(given)) }),
      );
      token = { value: granted.access_token, renewAt: Date.now() + granted.expires_in * 1000 - 5 * MINUTE };
    }
    const url = `${settings().GOOGLE_ANALYTICS_URL}/properties/${given.property_id}:runReport`;
    const headers = { authorization: `Bearer ${token.value}`, "content-type": "application/json" };
    return answerSchema.parse(await callGoogle(url, { headers, body: JSON.stringify(request) }));
  };
}
