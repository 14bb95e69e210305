import { queueConversion } from "@/lib/connectors/queue-conversion";
import type { Visitor, VisitorEvent } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import { normalizeDomain } from "@/lib/sites/domain";
import { publishEvents } from "@/lib/webhooks/publish-events";
import type { AdSignals } from "../identity/sighting";
import type { ServerEvent } from "./event-schema";

/** Hands a stored lead, sale or refund to webhooks and ad platforms. */
export async function announceEvent(
  db: Transaction,
  event: VisitorEvent,
  visitor: Visitor | undefined,
  given: ServerEvent,
): Promise<void> {
  const { id, organizationId, visitorId, type, currency, occurredAt } = event;
  if (type !== "lead" && type !== "sale" && type !== "refund") return;
  const value = currency ? { currency, amount_cents: Math.abs(Number(event.amount)) } : undefined;

  const data = {
    event_id: id,
    event_name: event.name,
    occurred_at: occurredAt,
    visitor_id: visitorId,
    person_external_id: visitor?.externalId ?? null,
    click_id: given.click_id ?? null,
    properties: event.properties,
    ...value,
  };
  await publishEvents(db, organizationId, `${type}.created`, [{ data, visitorId }]);
  if (type === "refund") return;

  await queueConversion(
    db,
    { organizationId, visitorId, adConsent: given.ad_consent ?? visitor?.adConsent ?? null },
    {
      id,
      type,
      occurredAt: occurredAt.getTime(),
      value,
      email: visitor?.email ?? undefined,
      externalId: visitor?.externalId ?? undefined,
      siteUrl: given.site_id ? `https://${normalizeDomain(given.site_id)}/` : undefined,
      signals: {
        ...(visitor?.adSignals as AdSignals),
        ...(event.url && { url: event.url }),
        ...given.connector_signals,
      },
    },
  );
}
