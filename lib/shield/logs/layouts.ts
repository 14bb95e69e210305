import { isInRanges } from "@/lib/platform/network/address";
import { expandRanges } from "@/lib/platform/network/known-ranges";
import { addressesIn, endsInAddress } from "./fields";
import type { LoggedRequest } from "./logged-request";

// The combined formats do not name their fields, and a scanner can make its Host header look like an address.
// What one line leaves open is settled by the site's other lines. `seen` holds their formats and the two marks below.

/** The field after the user agent holds the host. */
const HOST_AFTER_AGENT = "host_after_agent";
/** The field after the user agent holds X-Forwarded-For. */
const FORWARDED_AFTER_AGENT = "forwarded_after_agent";

const HOST_NAME = /^[\w.-]+\.[a-z]{2,}(:\d+)?$/i;
const PRIVATE = expandRanges(["private"], []);

export type Seen = ReadonlySet<string>;

export function startsWithClient(seen: Seen): boolean {
  return seen.has("combined") && !seen.has("vhost_combined");
}

/** Whether the quoted field after the user agent is X-Forwarded-For, as in nginx's "main" format. `rest` follows it. */
export function isForwardedField(field: string, rest: string | undefined, seen: Seen): boolean {
  if (seen.has(HOST_AFTER_AGENT) || !endsInAddress(field)) return false;
  if (!rest || seen.has(FORWARDED_AFTER_AGENT)) return true;
  // With a second public address on the line, either could be the client's and the other a Host header.
  return addressesIn(rest).every((address) => isInRanges(address, PRIVATE) || field.includes(address.toString()));
}

/** What a line shows about the field after its user agent. */
export function markAfterAgent({ afterAgent, status }: LoggedRequest, isFromProxy: boolean): string | undefined {
  if (!afterAgent) return undefined;
  if (endsInAddress(afterAgent)) return status < 400 ? FORWARDED_AFTER_AGENT : undefined;
  // A proxy always ends X-Forwarded-For with an address, so on its lines a name shows the field to be another.
  return isFromProxy && HOST_NAME.test(afterAgent) ? HOST_AFTER_AGENT : undefined;
}
