import { queueDeliveries } from "@/lib/deliveries/queue-deliveries";
import { extension } from "@/lib/platform/config/extension";
import type { Transaction } from "@/lib/platform/stores/pools";
import type { EventType } from "./event-types";

export interface PublishedEvent {
  data: object;
  /** Whom it is about, so that forgetting them removes it. */
  visitorId?: string | null;
}

/** Queues events for the organization's subscribed webhooks and the operator's extension, in the caller's transaction. */
export async function publishEvents(
  db: Transaction,
  organizationId: string,
  type: EventType,
  events: PublishedEvent[],
): Promise<void> {
  if (events.length === 0) return;
  const webhooks = await db.webhook.findMany({ where: { organizationId, enabled: true, events: { has: type } } });
  const webhookIds = [...webhooks.map(({ id }) => id), ...((await extension()).onEvent ? [null] : [])];
  await queueDeliveries(
    db,
    organizationId,
    webhookIds.flatMap((webhookId) =>
      events.map(({ data, visitorId }) => ({ webhookId, visitorId, eventType: type, payload: data })),
    ),
  );
}
