import { z } from "zod";

const CURRENCIES = new Set(Intl.supportedValuesOf("currency"));

export function isCurrency(code: string): boolean {
  return CURRENCIES.has(code);
}

export const currencySchema = z
  .string()
  .trim()
  .toUpperCase()
  .refine(isCurrency, "Must be an ISO 4217 code, such as EUR");
