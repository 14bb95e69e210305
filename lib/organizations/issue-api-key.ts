import { hashSecret, randomSecret } from "@/lib/platform/crypto/secrets";
import type { UnitOfWork } from "@/lib/platform/operations/unit-of-work";
import type { ApiKey } from "@/lib/platform/prisma/client";
import { apiKeyCreated } from "./audit-actions";

type NewApiKey = Pick<ApiKey, "organizationId" | "creatorId" | "name" | "scopes"> &
  Partial<Pick<ApiKey, "siteId" | "parentId" | "expiresAt">>;

/** The secret is returned this once; only its hash and its first characters are kept. */
export async function issueApiKey(
  { db, audit }: UnitOfWork,
  fields: NewApiKey,
): Promise<{ key: ApiKey; secret: string }> {
  const secret = `gh_${randomSecret()}`;
  const key = await db.apiKey.create({
    data: { ...fields, prefix: secret.slice(0, 9), secretHash: hashSecret(secret) },
  });
  const metadata = { scopes: key.scopes, site_id: key.siteId, expires_at: key.expiresAt?.toISOString() };
  audit(apiKeyCreated, { target: { id: key.id, label: key.name }, metadata });
  return { key, secret };
}
