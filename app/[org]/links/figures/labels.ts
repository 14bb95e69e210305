/** Stands in the URL for a filter on the empty value, such as clicks without a referrer. */
export const EMPTY_VALUE = "(none)";

const COUNTRIES = new Intl.DisplayNames("en", { type: "region" });

export function labelOf(dimension: string, value: string): string {
  if (dimension === "trigger") return value === "qr" ? "QR scan" : "Click";
  if (!value || value === EMPTY_VALUE) return dimension === "referrer" ? "Direct / None" : "Unknown";
  return (dimension === "country" && /^[A-Z]{2}$/.test(value) && COUNTRIES.of(value)) || value;
}
