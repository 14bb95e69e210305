import { ago, MINUTE } from "@/lib/platform/durations";
import { accessDenied } from "@/lib/platform/operations/authorize";
import { NO_ORIGIN } from "@/lib/platform/operations/caller";
import { transactor } from "@/lib/platform/operations/unit-of-work";
import type { RepeatedRefusal } from "@/lib/platform/prisma/client";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";

const WINDOW = 10 * MINUTE;

/** Writes one entry for all the repeats of each refusal of an API key. The next refusal is then audited at once again. */
export async function sumUpRefusals(): Promise<void> {
  const db = crossTenantDatabase();
  for (const { organizationId, apiKeyId, operation, reason } of await db.repeatedRefusal.findMany({
    where: { firstAt: { lt: ago(WINDOW) } },
  })) {
    const key = await db.apiKey.findUnique({ where: { id: apiKeyId } });
    const actor = { type: "api_key", id: apiKeyId, label: key?.name ?? null } as const;
    await transactor(
      { organizationId },
      { actor, origin: NO_ORIGIN },
    )(async (unit) => {
      const [counted] = await unit.db.$queryRaw<Pick<RepeatedRefusal, "repeats">[]>`DELETE FROM "RepeatedRefusal"
        WHERE "apiKeyId" = ${apiKeyId}::uuid AND operation = ${operation} AND reason = ${reason} RETURNING repeats`;
      if (counted?.repeats)
        unit.audit(accessDenied, { outcome: "failure", metadata: { operation, reason, ...counted } });
    });
  }
}
