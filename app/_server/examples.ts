import { settings } from "@/lib/platform/config/settings";

function quoted(text: string): string {
  return `'${text.replaceAll("'", `'\\''`)}'`;
}

export function curlWithoutKey(path: string, ...options: string[]): string {
  return [`curl ${quoted(settings().BASE_URL + path)}`, ...options].join(" \\\n  ");
}

/** A request as a shell command. A page cannot show a key a second time, so the command takes it from `$KEY`. */
export function curlExample(path: string, ...options: string[]): string {
  return curlWithoutKey(path, `-H "Authorization: Bearer $KEY"`, ...options);
}

export function jsonOption(body: unknown): string {
  return `-H 'Content-Type: application/json' \\\n  -d ${quoted(JSON.stringify(body))}`;
}

/** For the pages that stay empty until a lead or a sale has been reported. */
export function conversionExample(type: "lead" | "sale", site: string | undefined): string {
  const amount = type === "sale" ? { amount_cents: 4900, currency: "USD" } : {};
  const event = { event_type: type, site_id: site, person_external_id: "test-customer", ...amount };
  return curlExample("/api/v1/events", jsonOption(event));
}
