import { createHmac } from "node:crypto";
import { z } from "zod";
import { emailSchema } from "@/lib/accounts/email-address";
import { secretsMatch } from "@/lib/platform/crypto/secrets";
import { labelSchema } from "@/lib/platform/text/user-text";
import { browserIdSchema, externalIdSchema } from "./identity/identifiers";
import type { Sighting } from "./identity/sighting";

/** The `gh` field that the tracker's identity part adds to an event. Other keys are ad signals. Anyone can send one. */
export const browserIdentitySchema = z.looseObject({
  browser: browserIdSchema,
  click: z.string().max(100).optional().catch(undefined),
  ads: z.boolean().optional().catch(undefined),
  person: z.string().max(2000).optional().catch(undefined),
});

export type BrowserIdentity = z.output<typeof browserIdentitySchema>;

const signedPersonSchema = z.object({
  id: externalIdSchema,
  email: emailSchema.optional(),
  name: labelSchema(200).optional(),
  /** Seconds since 1970. */
  exp: z.number(),
});

/** Reads an identify token: base64url JSON, a dot, and its HMAC-SHA256 under the site's secret. Anything else says nothing. */
export function signedPerson(token: string, secret: string, at: Date): Pick<Sighting, "externalId" | "email" | "name"> {
  const [body = "", signature = ""] = token.split(".");
  if (!secretsMatch(signature, createHmac("sha256", secret).update(body).digest("base64url"))) return {};
  try {
    const { id, email, name, exp } = signedPersonSchema.parse(JSON.parse(Buffer.from(body, "base64url").toString()));
    return exp * 1000 > at.getTime() ? { externalId: id.toWellFormed(), email, name: name?.toWellFormed() } : {};
  } catch {
    return {};
  }
}
