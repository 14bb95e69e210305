import { hashSecret, randomSecret } from "@/lib/platform/crypto/secrets";
import type { UnitOfWork } from "@/lib/platform/operations/unit-of-work";
import type { ApiKey } from "@/lib/platform/prisma/client";
import { apiKeyCreated } from "./audit-actions";

type NewApiKey = Pick<ApiKey, "organizationId" | "creatorId" | "name" | "scopes"> &
  Partial<Pick<ApiKey, "siteId" | "parentId" | "expiresAt">>;

/** Plausible's WordPress plugin refuses a token without these words. Such a key opens the Plugins API only. */
export const PLUGIN_TOKEN_START = "plausible-plugin-";

/** The secret is returned this once; only its hash and its first characters are kept. */
export async function issueApiKey(
  { db, audit }: UnitOfWork,
  fields: NewApiKey,
  start: string = "gh_",
): Promise<{ key: ApiKey; secret: string }> {
  const secret = start + randomSecret();
  const key = await db.apiKey.create({
    data: { ...fields, prefix: secret.slice(0, start.length + 6), secretHash: hashSecret(secret) },
  });
  const metadata = { scopes: key.scopes, site_id: key.siteId, expires_at: key.expiresAt?.toISOString() };
  audit(apiKeyCreated, { target: { id: key.id, label: key.name }, metadata });
  return { key, secret };
}
