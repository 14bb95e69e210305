import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { requeueDeliveries } from "../queue-deliveries";

/** Queues one waiting delivery of each paused webhook whose next trial is due. */
export async function tryPausedWebhooks(): Promise<void> {
  const waiting = { status: "pending", nextAttemptAt: null } as const;
  const webhooks = await crossTenantDatabase().webhook.findMany({
    // Also those that are not paused: a delivery may have been put aside just as its webhook recovered.
    where: {
      enabled: true,
      OR: [{ pausedUntil: null }, { pausedUntil: { lte: new Date() } }],
      deliveries: { some: waiting },
    },
    include: { deliveries: { where: waiting, orderBy: { id: "asc" }, take: 1, select: { id: true } } },
  });
  for (const { id, organizationId, pausedUntil, deliveries } of webhooks) {
    const where = { ...waiting, webhookId: id, id: pausedUntil ? deliveries[0]?.id : undefined };
    await crossTenantDatabase().$transaction((db) => requeueDeliveries(db, organizationId, where));
  }
}
