import type { AdSignals } from "./identity/sighting";

const KEPT = ["fbclid", "gclid", "gbraid", "wbraid", "li_fat_id", "ttclid", "_fbc", "_fbp", "_ttp"];

/** The signals that are kept with a visitor for later conversions. An address or a phone number is not among them. */
export function matchableSignals(given: Record<string, unknown>): AdSignals {
  const entries = KEPT.map((name) => [name, given[name]]);
  return Object.fromEntries(entries.filter(([, value]) => typeof value === "string" && /^[!-~]{1,1000}$/.test(value)));
}
