import { type Attribution, runUnit } from "@/lib/platform/operations/unit-of-work";
import type { User } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import { personalKeysRevoked } from "../audit-actions";

/** On a system transaction. Each organization that loses a key is told in its own audit log. */
export async function revokePersonalKeys(
  db: Transaction,
  user: Pick<User, "id" | "email">,
  by: Attribution,
): Promise<void> {
  const keys = await db.apiKey.updateManyAndReturn({
    where: { creatorId: user.id, revokedAt: null },
    data: { revokedAt: new Date() },
  });
  for (const organizationId of new Set(keys.map((key) => key.organizationId).sort())) {
    await runUnit(db, { organizationId }, by, async ({ audit }) =>
      audit(personalKeysRevoked, { target: { id: user.id, label: user.email }, metadata: {} }),
    );
  }
}
