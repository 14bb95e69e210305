import { ago, DAY } from "@/lib/platform/durations";
import { systemDatabase } from "@/lib/platform/stores/system-database";

export async function sweepDeliveries(): Promise<void> {
  await systemDatabase().delivery.deleteMany({ where: { createdAt: { lt: ago(30 * DAY) } } });
}
