import { settings } from "@/lib/platform/config/settings";
import { ago, MINUTE } from "@/lib/platform/durations";
import { AppError } from "@/lib/platform/errors";
import { originOf } from "@/lib/platform/http/origin-headers";
import type { Caller } from "@/lib/platform/operations/caller";
import { defineRateLimit } from "@/lib/platform/rate-limit";
import { hashSecret } from "@/lib/platform/secrets";
import { systemDatabase } from "@/lib/platform/stores/system-database";

const requestsByKey = defineRateLimit("api-key", () => ({ attempts: settings().API_RATE_LIMIT, perSeconds: 60 }));

function presentedSecret(headers: Headers): string {
  const secret = /^Bearer\s+(\S+)$/i.exec(headers.get("authorization") ?? "")?.[1] ?? headers.get("x-api-key");
  if (!secret) throw new AppError("unauthorized", "Send an API key as `Authorization: Bearer <key>` or `X-Api-Key`.");
  return secret;
}

/** The caller that a request's API key stands for, with its creator's role as of now. */
export async function authenticateApiKey(headers: Headers): Promise<Caller> {
  const key = await systemDatabase().apiKey.findUnique({
    where: {
      secretHash: hashSecret(presentedSecret(headers)),
      revokedAt: null,
      OR: [{ expiresAt: null }, { expiresAt: { gt: new Date() } }],
      organization: { deletedAt: null },
    },
    include: { creator: true },
  });
  if (!key) throw new AppError("unauthorized", "The API key is unknown, expired or revoked.");

  await requestsByKey.consume(key.id);
  if (!key.lastUsedAt || key.lastUsedAt < ago(MINUTE)) {
    await systemDatabase().apiKey.updateMany({ where: { id: key.id }, data: { lastUsedAt: new Date() } });
  }
  const { organizationId, userId, role } = key.creator;
  return {
    organizationId,
    userId,
    role,
    actor: { type: "api_key", id: key.id, label: key.name, role },
    origin: originOf(headers),
    key: { scopes: key.scopes, siteId: key.siteId },
  };
}
