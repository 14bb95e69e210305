import type { Money } from "./money-schema";

export type { Money };

// From ISO 4217. Intl's digits are for display and differ: it shows none for HUF or IDR, which have two.
const NO_MINOR_UNIT = "BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX VND VUV XAF XOF XPF";
const THOUSANDTHS = "BHD IQD JOD KWD LYD OMR TND";

function decimalsOf(currency: string): number {
  if (NO_MINOR_UNIT.includes(currency)) return 0;
  return THOUSANDTHS.includes(currency) ? 3 : 2;
}

/** Minor units as a decimal: 1999 USD is "19.99", and 1999 JPY is "1999". */
export function toMajorUnits({ currency, amount_cents }: Money): string {
  const decimals = decimalsOf(currency);
  return (amount_cents / 10 ** decimals).toFixed(decimals);
}

export function formatMoney(money: Money): string {
  const { currency } = money;
  const format = new Intl.NumberFormat("en", {
    style: "currency",
    currency,
    minimumFractionDigits: decimalsOf(currency),
  });
  return format.format(Number(toMajorUnits(money)));
}
