import { queueDeliveries } from "@/lib/deliveries/queue-deliveries";
import { settings } from "@/lib/platform/config/settings";
import type { Transaction } from "@/lib/platform/stores/pools";
import type { Conversion } from "./connector";
import { allConnectors } from "./registry";

interface Subject {
  organizationId: string;
  visitorId: string | null;
  /** Null when the person has not said. */
  adConsent: boolean | null;
}

/** Queues a conversion for each connected platform that can match it. A refusal of consent stops all of them. */
export async function queueConversion(
  db: Transaction,
  { organizationId, visitorId, adConsent }: Subject,
  facts: Omit<Conversion, "hasConsent">,
): Promise<void> {
  if (!settings().CONNECTORS_ENABLED || adConsent === false) return;
  const able = (await allConnectors()).filter(({ requiredSignals }) =>
    requiredSignals.some((name) => facts.signals[name]),
  );
  if (able.length === 0) return;
  const connections = await db.connection.findMany({
    where: { connector: { in: able.map(({ name }) => name) }, needsConsent: adConsent ? undefined : false },
  });
  const payload = { ...facts, hasConsent: adConsent === true };
  await queueDeliveries(
    db,
    organizationId,
    connections.map(({ id }) => ({ connectionId: id, visitorId, eventType: facts.type, payload })),
  );
}
