import { ago, DAY } from "@/lib/platform/durations";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";

export async function sweepDeliveries(): Promise<void> {
  await crossTenantDatabase().delivery.deleteMany({ where: { createdAt: { lt: ago(30 * DAY) } } });
}
