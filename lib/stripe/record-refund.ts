import type { StripePayment, StripeRefund } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import { announceEvent } from "@/lib/visitors/events/announce-event";
import type { RefundNews } from "./read-event";

async function paymentOf(db: Transaction, refund: StripeRefund): Promise<StripePayment | null> {
  const { paymentId, paymentIntentId, customerId, charged, currency } = refund;
  if (paymentId) return db.stripePayment.findFirst({ where: { id: paymentId } });
  const exact = paymentIntentId && (await db.stripePayment.findFirst({ where: { paymentIntentId } }));
  if (exact || !customerId) return exact || null;
  // Nothing has tied the charge to an invoice, so it is taken for one of the customer's with the same amount.
  return db.stripePayment.findFirst({
    where: { customerId, paymentIntentId: null, total: charged, currency },
    orderBy: { id: "desc" },
  });
}

/** Records what has not been recorded of a refund, once its sale is known, and credits it as that sale is credited. */
async function settle(db: Transaction, refund: StripeRefund): Promise<void> {
  const payment = await paymentOf(db, refund);
  const saleId = payment?.total ? payment.saleId : null;
  const sale = saleId && (await db.visitorEvent.findUnique({ where: { id: saleId }, include: { visitor: true } }));
  if (!payment || !sale) return;
  const { organizationId, visitorId, linkId, siteId, attributedAt, currency } = sale;
  const credit = { visitorId, linkId, siteId, attributedAt };
  await db.visitorEvent.updateMany({ where: { id: { in: refund.eventIds } }, data: credit });
  if (refund.refunded <= refund.recorded) return;

  // A sale is counted without its tax, so a refund is too.
  const withoutTax = (gross: bigint): number =>
    Math.round(Number(sale.amount) * Math.min(1, Number(gross) / Number(payment.total)));
  const event = await db.visitorEvent.create({
    data: {
      organizationId,
      type: "refund",
      originalVisitorId: visitorId,
      occurredAt: refund.refundedAt,
      amount: withoutTax(refund.recorded) - withoutTax(refund.refunded),
      currency,
      properties: { stripe_id: refund.id },
      ...credit,
    },
  });
  await db.stripeRefund.updateMany({
    where: { id: refund.id },
    data: {
      paymentId: payment.id,
      customerId: null,
      recorded: refund.refunded,
      eventIds: [...refund.eventIds, event.id],
    },
  });
  await announceEvent(db, event, sale.visitor ?? undefined, { event_type: "refund" });
}

export async function settleRefundsOf(
  db: Transaction,
  { id, paymentIntentId, customerId }: StripePayment,
): Promise<void> {
  const related = [
    { paymentId: id },
    ...(paymentIntentId ? [{ paymentIntentId }] : []),
    ...(customerId ? [{ customerId }] : []),
  ];
  for (const refund of await db.stripeRefund.findMany({ where: { OR: related } })) await settle(db, refund);
}

/** Needs `lockIdentities`. Stripe reports a running total, so an event that is repeated or overtaken adds nothing. */
export async function recordRefund(db: Transaction, organizationId: string, news: RefundNews): Promise<void> {
  const { chargeId: id, invoiceId: paymentId, paymentIntentId, customerId, currency, charged, refunded } = news;
  const where = { organizationId_id: { organizationId, id } };
  const known = await db.stripeRefund.findUnique({ where });
  if (refunded <= (known?.refunded ?? 0)) return;
  const update = { refunded, refundedAt: news.at };
  const create = {
    organizationId,
    id,
    paymentId,
    paymentIntentId,
    customerId,
    currency,
    charged,
    eventIds: [],
    ...update,
  };
  await settle(db, await db.stripeRefund.upsert({ where, create, update }));
}
