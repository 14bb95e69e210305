import { z } from "zod";
import { currencySchema } from "@/lib/money/currency";
import { parseOrRefuse } from "@/lib/platform/errors";

// Stripe shapes an event by the API version of its endpoint, so fields of both older and newer versions are read.

/** What one event says about an invoice, or about a checkout that has none. */
export interface PaymentNews {
  kind: "payment";
  id: string;
  at: Date;
  customerId?: string;
  paymentIntentId?: string;
  /** Absent when nothing was paid, as at the start of a trial. */
  paid?: { total: number; tax: number; currency: string };
  /** An invoice has the last word on the amount and time of its checkout. */
  isInvoice?: boolean;
  buyer?: { email?: string | null; name?: string | null; reference?: string | null; metadata: Record<string, string> };
}

export interface RefundNews {
  kind: "refund";
  chargeId: string;
  at: Date;
  invoiceId?: string;
  paymentIntentId?: string;
  customerId?: string;
  currency: string;
  charged: number;
  /** All refunds of the charge so far. */
  refunded: number;
}

const id = z.string().min(1).max(255);
const reference = z
  .union([id, z.object({ id }).transform((expanded) => expanded.id)])
  .nullish()
  .transform((value) => value ?? undefined);
const amount = z.int().min(-1e11).max(1e11);
const seconds = z
  .int()
  .min(0)
  .max(2 ** 32)
  .transform((value) => new Date(value * 1000));
const text = z.string().nullish();
const metadata = z.record(z.string(), z.string()).nullish();
const taxes = z.array(z.object({ amount })).nullish();
const subscriptionDetails = z.object({ metadata }).nullish();

const checkoutSchema = z.object({
  id,
  mode: text,
  payment_status: text,
  invoice: reference,
  customer: reference,
  payment_intent: reference,
  client_reference_id: text,
  customer_email: text,
  customer_details: z.object({ email: text, name: text }).nullish(),
  amount_total: amount.nullish(),
  total_details: z.object({ amount_tax: amount.nullish() }).nullish(),
  currency: currencySchema.nullish(),
  metadata,
});

function readCheckout(object: unknown, at: Date): PaymentNews | null {
  const session = parseOrRefuse(checkoutSchema, object);
  if (session.mode === "setup") return null;
  const { amount_total: total, currency, customer_details: details } = session;
  // A subscription's money always comes on an invoice. Counting a checkout that names none would count it twice.
  const isSale = session.payment_status === "paid" && (session.mode !== "subscription" || session.invoice);
  return {
    kind: "payment",
    id: session.invoice ?? session.id,
    at,
    customerId: session.customer,
    paymentIntentId: session.payment_intent,
    paid:
      isSale && total && total > 0 && currency
        ? { total, tax: session.total_details?.amount_tax ?? 0, currency }
        : undefined,
    buyer: {
      email: details?.email ?? session.customer_email,
      name: details?.name,
      reference: session.client_reference_id,
      metadata: session.metadata ?? {},
    },
  };
}

const invoiceSchema = z.object({
  id,
  customer: reference,
  customer_email: text,
  customer_name: text,
  payment_intent: reference,
  amount_paid: amount,
  total: amount.nullish(),
  tax: amount.nullish(),
  total_taxes: taxes,
  currency: currencySchema,
  status_transitions: z.object({ paid_at: seconds.nullish() }).nullish(),
  metadata,
  subscription_details: subscriptionDetails,
  parent: z.object({ subscription_details: subscriptionDetails }).nullish(),
});

function readInvoice(object: unknown, at: Date): PaymentNews | null {
  const invoice = parseOrRefuse(invoiceSchema, object);
  const { amount_paid: total, currency } = invoice;
  if (total <= 0) return null;
  const wholeTax = invoice.total_taxes?.reduce((sum, tax) => sum + tax.amount, 0) ?? invoice.tax ?? 0;
  // A customer's credit may have covered a part of the invoice, and of its tax.
  const tax = Math.round(wholeTax * Math.min(1, total / (invoice.total || total)));
  const subscription = invoice.parent?.subscription_details ?? invoice.subscription_details;
  return {
    kind: "payment",
    id: invoice.id,
    at: invoice.status_transitions?.paid_at ?? at,
    isInvoice: true,
    customerId: invoice.customer,
    paymentIntentId: invoice.payment_intent,
    paid: { total, tax, currency },
    buyer: {
      email: invoice.customer_email,
      name: invoice.customer_name,
      metadata: { ...subscription?.metadata, ...invoice.metadata },
    },
  };
}

const invoicePaymentSchema = z.object({ invoice: reference, payment: z.object({ payment_intent: reference }) });

/** In newer versions only this event says which payment, and so which refund, belongs to an invoice. */
function readInvoicePayment(object: unknown, at: Date): PaymentNews | null {
  const { invoice, payment } = parseOrRefuse(invoicePaymentSchema, object);
  return invoice ? { kind: "payment", id: invoice, at, paymentIntentId: payment.payment_intent } : null;
}

const chargeSchema = z.object({
  id,
  invoice: reference,
  payment_intent: reference,
  customer: reference,
  amount,
  amount_refunded: amount,
  currency: currencySchema,
});

function readRefund(object: unknown, at: Date): RefundNews {
  const charge = parseOrRefuse(chargeSchema, object);
  return {
    kind: "refund",
    chargeId: charge.id,
    at,
    invoiceId: charge.invoice,
    paymentIntentId: charge.payment_intent,
    customerId: charge.customer,
    currency: charge.currency,
    charged: charge.amount,
    refunded: charge.amount_refunded,
  };
}

const READERS = new Map<string, (object: unknown, at: Date) => PaymentNews | RefundNews | null>([
  ["checkout.session.completed", readCheckout],
  ["checkout.session.async_payment_succeeded", readCheckout],
  ["invoice.paid", readInvoice],
  ["invoice_payment.paid", readInvoicePayment],
  ["charge.refunded", readRefund],
]);

export const STRIPE_EVENTS = [...READERS.keys()];

/** Null for an event that says nothing about a sale. */
export function readStripeEvent(event: Record<string, unknown>): PaymentNews | RefundNews | null {
  const read = READERS.get(String(event.type));
  if (!read) return null;
  const { created, data } = parseOrRefuse(
    z.object({ created: seconds, data: z.object({ object: z.unknown() }) }),
    event,
  );
  return read(data.object, created);
}

/** Stripe's amounts are in ISO 4217's minor units, but for these currencies. */
const MINOR_UNITS_PER_UNIT: Record<string, number> = { ISK: 0.01, UGX: 0.01, MGA: 100 };

export function toMinorUnits(stripeAmount: number, currency: string): number {
  return Math.round(stripeAmount * (MINOR_UNITS_PER_UNIT[currency] ?? 1));
}
