import type { Transaction } from "../stores/pools";
import type { Caller } from "./caller";

/** Counts a refusal of an API key, and says whether an equal one was audited lately. A sweep audits the count. */
export async function isRepeatedRefusal(
  db: Transaction,
  { organizationId, actor }: Caller,
  operation: string,
  reason: string,
): Promise<boolean> {
  if (actor.type !== "api_key") return false;
  const [{ repeats }] = await db.$queryRaw<[{ repeats: number }]>`
    INSERT INTO "RepeatedRefusal" ("organizationId", "apiKeyId", operation, reason)
    VALUES (${organizationId}::uuid, ${actor.id}::uuid, ${operation}, ${reason.slice(0, 500)})
    ON CONFLICT ("apiKeyId", operation, reason) DO UPDATE SET repeats = "RepeatedRefusal".repeats + 1 RETURNING repeats`;
  return repeats > 0;
}
