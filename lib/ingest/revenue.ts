import { isCurrency } from "@/lib/money/currency";
import { settings } from "@/lib/platform/config/settings";

export interface ReportedRevenue {
  amount: number;
  currency: string;
}

/** Amounts are decimal text, which ClickHouse reads exactly. */
export interface RevenueFields {
  revenue_amount?: string;
  revenue_currency?: string;
  original_revenue_amount?: string;
  original_revenue_currency?: string;
}

const MAX_AMOUNT = 1e12;
const DECIMAL = /^\s*[+-]?(\d+(\.\d*)?|\.\d+)\s*$/;

/** An amount, as a number or as text, with an ISO 4217 code. Anything else gives nothing. */
export function parseRevenue({ amount, currency }: Record<string, unknown>): ReportedRevenue | undefined {
  const value = typeof amount === "string" && DECIMAL.test(amount) ? Number(amount) : amount;
  if (typeof value !== "number" || !(Math.abs(value) < MAX_AMOUNT) || typeof currency !== "string") return undefined;
  const code = currency.trim().toUpperCase();
  return isCurrency(code) ? { amount: value, currency: code } : undefined;
}

function rateOf(currency: string): number {
  return Number(
    settings()
      .EXCHANGE_RATES.find((entry) => entry.startsWith(currency))
      ?.slice(4),
  );
}

/** Revenue is kept only for a revenue goal. Without a rate into the goal's currency, only the original amount is. */
export function revenueFields(
  money: ReportedRevenue | undefined,
  goalCurrency: string | undefined,
): RevenueFields | undefined {
  if (!money || !goalCurrency) return undefined;
  const original = { original_revenue_amount: money.amount.toFixed(3), original_revenue_currency: money.currency };
  const converted =
    money.currency === goalCurrency ? money.amount : (money.amount * rateOf(goalCurrency)) / rateOf(money.currency);
  if (!(Math.abs(converted) < MAX_AMOUNT)) return original;
  return { ...original, revenue_amount: converted.toFixed(3), revenue_currency: goalCurrency };
}

/** The currency of each event name that a revenue goal has. */
export function currenciesByEvent(goals: { eventName: string | null; currency: string | null }[]): Map<string, string> {
  return new Map(goals.flatMap(({ eventName, currency }) => (eventName && currency ? [[eventName, currency]] : [])));
}
