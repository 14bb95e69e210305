import type { Caller } from "@/lib/platform/operations/caller";
import { createBan } from "@/lib/shield/bans/create-ban";
import { MAIN_DOMAIN } from "./sample-sites";

/** Reserved for documentation, so that no sample ban names a real machine. */
export const SAMPLE_RANGES = "192.0.2.0/24,203.0.113.0/24,2001:db8::/32";

const BANS = {
  "203.0.113.7": "Sample: probed for /.env and /.git/config",
  "203.0.113.58": "Sample: probed for /wp-login.php",
  "192.0.2.0/28": "Sample: a scanner that changes its address",
  "2001:db8:1:2::/64": "Sample: path traversal",
};

export async function addSampleBans(caller: Caller): Promise<void> {
  for (const [address, reason] of Object.entries(BANS))
    await createBan(caller, { domain: MAIN_DOMAIN, address, reason });
}
