import { extension } from "@/lib/platform/config/extension";
import type { Transaction } from "@/lib/platform/stores/pools";
import type { EventType } from "./event-types";

/** Those of the organizations whose events of this type someone is listening for. */
export async function findSubscribers(db: Transaction, organizationIds: string[], type: EventType): Promise<string[]> {
  if (organizationIds.length === 0 || (await extension()).onEvent) return organizationIds;
  const where = { organizationId: { in: organizationIds }, enabled: true, events: { has: type } };
  const subscribed = await db.webhook.groupBy({ by: "organizationId", where });
  return subscribed.map(({ organizationId }) => organizationId);
}
