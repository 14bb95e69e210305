import type { VisitorEvent } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import { announceEvent } from "@/lib/visitors/events/announce-event";
import { type Buyer, findBuyer } from "./find-buyer";
import { type PaymentNews, toMinorUnits } from "./read-event";
import { settleRefundsOf } from "./record-refund";

function latestOf(...times: (Date | number | undefined)[]): Date {
  return new Date(Math.max(...times.map((time) => Number(time ?? 0))));
}

/** A checkout and its invoice share one sale. Whichever comes second adds what it knows. */
async function saveSale(
  db: Transaction,
  organizationId: string,
  news: PaymentNews,
  { visitor, click }: Buyer,
): Promise<VisitorEvent | null> {
  const { id: idempotencyKey, paid, at } = news;
  const known = await db.visitorEvent.findFirst({ where: { idempotencyKey } });
  const money = paid && {
    amount: toMinorUnits(paid.total - paid.tax, paid.currency),
    currency: paid.currency,
    occurredAt: at,
  };
  const credit = {
    visitorId: visitor?.id,
    linkId: click?.linkId,
    attributedAt: latestOf(known?.attributedAt ?? at, click?.time),
  };
  if (known)
    return db.visitorEvent.update({ where: { id: known.id }, data: { ...credit, ...(news.isInvoice && money) } });
  if (!money) return null;
  const sale = await db.visitorEvent.create({
    data: {
      organizationId,
      type: "sale",
      idempotencyKey,
      originalVisitorId: visitor?.id,
      properties: { stripe_id: news.id },
      ...credit,
      ...money,
    },
  });
  await announceEvent(db, sale, visitor, { event_type: "sale", click_id: click?.clickId });
  return sale;
}

/** Sales that came before anything said who their customer is. */
async function adoptSales(db: Transaction, customerId: string, visitorId: string): Promise<void> {
  const payments = await db.stripePayment.updateManyAndReturn({
    where: { customerId, visitorId: null },
    data: { visitorId },
  });
  for (const payment of payments) {
    if (!payment.saleId) continue;
    await db.visitorEvent.updateMany({
      where: { id: payment.saleId },
      data: { visitorId, originalVisitorId: visitorId },
    });
    await settleRefundsOf(db, payment);
  }
}

/** Needs `lockIdentities`. Repeating it changes nothing. */
export async function recordPayment(db: Transaction, organizationId: string, news: PaymentNews): Promise<void> {
  const buyer = await findBuyer(db, organizationId, news);
  if (!buyer) return;
  const { id, customerId, paymentIntentId, paid } = news;
  const sale = await saveSale(db, organizationId, news, buyer);
  const visitorId = buyer.visitor?.id;
  const update = {
    customerId,
    paymentIntentId,
    visitorId,
    saleId: sale?.id,
    total: paid?.total,
    currency: paid?.currency,
  };
  const where = { organizationId_id: { organizationId, id } };
  const payment = await db.stripePayment.upsert({ where, create: { organizationId, id, ...update }, update });
  if (customerId && visitorId) await adoptSales(db, customerId, visitorId);
  await settleRefundsOf(db, payment);
}
