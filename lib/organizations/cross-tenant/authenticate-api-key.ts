import { addressKey } from "@/lib/accounts/throttles";
import { INSTANCE_STREAM } from "@/lib/platform/audit-trail/append-entries";
import { settings } from "@/lib/platform/config/settings";
import { hashSecret } from "@/lib/platform/crypto/secrets";
import { ago, MINUTE } from "@/lib/platform/durations";
import { AppError } from "@/lib/platform/errors";
import { originOf } from "@/lib/platform/http/origin-headers";
import { defineRateLimit, isAllowed } from "@/lib/platform/limits/rate-limit";
import { ANONYMOUS_ACTOR, type Caller, type Origin } from "@/lib/platform/operations/caller";
import { describeSuspension } from "@/lib/platform/operations/suspension";
import { transactor } from "@/lib/platform/operations/unit-of-work";
import type { ApiKey } from "@/lib/platform/prisma/client";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { apiKeyRefused } from "../audit-actions";
import { PLUGIN_TOKEN_START } from "../issue-api-key";

const requestsByKey = defineRateLimit("api-key", () => ({ attempts: settings().API_RATE_LIMIT, perSeconds: 60 }));

function presentedSecret(headers: Headers): string {
  const secret = /^Bearer\s+(\S+)$/i.exec(headers.get("authorization") ?? "")?.[1] ?? headers.get("x-api-key");
  if (!secret) throw new AppError("unauthorized", "Send an API key as `Authorization: Bearer <key>` or `X-Api-Key`.");
  if (secret.startsWith(PLUGIN_TOKEN_START))
    throw new AppError("unauthorized", "A plugin token opens only the Plugins API, as the password of HTTP Basic.");
  return secret;
}

/** A client that retries with a dead key would otherwise fill the audit log. */
const recordedRefusals = defineRateLimit("api-key-refusal", () => ({ attempts: 3, perSeconds: 600 }));

async function recordRefusal(
  key: ApiKey | null,
  reason: "unknown" | "revoked" | "expired" | "suspended",
  origin: Origin,
): Promise<void> {
  if (!(await isAllowed(recordedRefusals, key?.id ?? addressKey(origin)))) return;
  const scope = key ? { organizationId: key.organizationId } : { userId: INSTANCE_STREAM };
  const target = key ? { id: key.id, label: key.name } : undefined;
  const transact = transactor(scope, { actor: ANONYMOUS_ACTOR, origin });
  await transact(async ({ audit }) => audit(apiKeyRefused, { outcome: "failure", target, metadata: { reason } }));
}

/** The caller that a request's API key stands for, with its creator's role as of now. */
export async function authenticateApiKey(headers: Headers, secret: string = presentedSecret(headers)): Promise<Caller> {
  const key = await crossTenantDatabase().apiKey.findUnique({
    where: { secretHash: hashSecret(secret), organization: { deletedAt: null } },
    include: { creator: { include: { user: true } }, organization: true },
  });
  const origin = originOf(headers);
  if (!key || key.revokedAt || (key.expiresAt && key.expiresAt <= new Date())) {
    await recordRefusal(key, key ? (key.revokedAt ? "revoked" : "expired") : "unknown", origin);
    throw new AppError("unauthorized", "The API key is unknown, expired or revoked.");
  }
  if (key.organization.requiresSecondFactor && !key.creator.user.hasSecondFactor) {
    await recordRefusal(key, "suspended", origin);
    throw new AppError("forbidden", "The organization requires two factors, and this key's creator has only one.");
  }

  await requestsByKey.consume(key.id);
  if (!key.lastUsedAt || key.lastUsedAt < ago(MINUTE)) {
    await crossTenantDatabase().apiKey.updateMany({ where: { id: key.id }, data: { lastUsedAt: new Date() } });
  }
  const { organizationId, userId, role } = key.creator;
  return {
    organizationId,
    userId,
    role,
    actor: { type: "api_key", id: key.id, label: key.name, role },
    origin,
    suspension: describeSuspension(key.creator.user, key.organization),
    key: { scopes: key.scopes, siteId: key.siteId },
  };
}
