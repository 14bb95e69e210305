import type { RevenueFigure } from "./response-schema";

const formats = new Map<string, Record<"long" | "short", Intl.NumberFormat>>();

function formatsOf(currency: string): Record<"long" | "short", Intl.NumberFormat> {
  const style = { style: "currency", currency, roundingMode: "halfEven" } as const;
  const compact = { notation: "compact", minimumFractionDigits: 1, maximumFractionDigits: 1 } as const;
  const known = formats.get(currency) ?? {
    long: new Intl.NumberFormat("en", style),
    short: new Intl.NumberFormat("en", { ...style, ...compact }),
  };
  formats.set(currency, known);
  return known;
}

export function presentRevenue(thousandths: number, currency: string): RevenueFigure {
  const value = thousandths / 1000 + 0;
  const { long, short } = formatsOf(currency);
  // As text, so that a half is a half and not the nearest binary fraction.
  const exact = value.toFixed(3) as `${number}`;
  return { value, currency, long: long.format(exact), short: short.format(exact) };
}
