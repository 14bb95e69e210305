import { isAppError } from "@/lib/platform/errors";
import type { Visitor } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import { type ServerEvent, serverEventSchema } from "@/lib/visitors/events/event-schema";
import { visitorOf } from "@/lib/visitors/events/store-event";
import { findOwnClick, type OwnClick } from "@/lib/visitors/identity/touches";
import type { PaymentNews } from "./read-event";

export interface Buyer {
  visitor?: Visitor;
  click?: OwnClick;
}

/** Shops also put the ids of carts and orders in `client_reference_id`, so it names a person only if one has that id. */
async function knownExternalId(db: Transaction, value: string | null | undefined): Promise<string | undefined> {
  return value ? (await db.visitorIdentifier.findFirst({ where: { kind: "external_id", value } }))?.value : undefined;
}

/** Null for a person who has been forgotten. A field that cannot be used is left out, and does not cost the sale. */
export async function findBuyer(db: Transaction, organizationId: string, news: PaymentNews): Promise<Buyer | null> {
  if (!news.buyer) return {};
  const { email, name, reference, metadata } = news.buyer;
  const clickId = metadata.gh_id || reference?.replace(/^gh_id_/, "");
  const click = (clickId && (await findOwnClick(db, organizationId, clickId))) || undefined;
  const related = [{ id: news.id }, ...(news.customerId ? [{ customerId: news.customerId }] : [])];
  const earlier = await db.stripePayment.findFirst({ where: { OR: related, visitorId: { not: null } } });
  const { shape } = serverEventSchema;
  const given: ServerEvent = {
    event_type: "sale",
    visitor_id: earlier?.visitorId,
    anonymous_id: shape.anonymous_id.safeParse(metadata.gh_vid).data,
    person_external_id:
      shape.person_external_id.safeParse(metadata.person_external_id).data ?? (await knownExternalId(db, reference)),
    person_email: shape.person_email.safeParse(email).data,
    person_name: shape.person_name.safeParse(name).data,
  };
  try {
    return { click, visitor: await visitorOf(db, organizationId, given, news.at, click) };
  } catch (error) {
    if (isAppError(error, "conflict")) return null;
    throw error;
  }
}
