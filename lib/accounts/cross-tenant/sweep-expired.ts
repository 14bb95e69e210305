import { ago } from "@/lib/platform/durations";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { SESSION_IDLE_LIMIT } from "./sessions";

export async function sweepExpiredCredentials(): Promise<void> {
  const db = crossTenantDatabase();
  const expired = { expiresAt: { lt: new Date() } };
  await db.accountToken.deleteMany({ where: expired });
  await db.passkeyChallenge.deleteMany({ where: expired });
  await db.session.deleteMany({ where: { OR: [expired, { lastSeenAt: { lt: ago(SESSION_IDLE_LIMIT) } }] } });
}
