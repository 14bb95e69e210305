import { locate } from "@/lib/ingest/enrich/locate";
import { COUNTRY_NAMES } from "@/lib/places/place-names";
import { parseAddress } from "@/lib/platform/network/address";

/** The country is looked up when it is shown, so the log holds nothing more that erasure would have to reach. */
export function describeAddress(text: string): string {
  const address = parseAddress(text);
  const country = address?.range() === "unicast" && COUNTRY_NAMES.get(locate(address).country ?? "");
  return country ? `${text} (${country})` : text;
}
