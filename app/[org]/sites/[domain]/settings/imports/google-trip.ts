import { readCookie, writeCookie } from "@/app/_server/cookies";
import type { ConsentSecrets } from "@/lib/imports/ga4/google-consent";

/** What somebody asked for before leaving for Google's consent page, or why it came to nothing. */
interface GoogleTrip {
  asked?: ConsentSecrets & {
    slug: string;
    request: { domain: string; property_id: string; start_date?: string | null; end_date?: string | null };
  };
  failure?: string;
}

export function saveGoogleTrip(trip: GoogleTrip): Promise<void> {
  return writeCookie("google", JSON.stringify(trip));
}

export async function loadGoogleTrip(): Promise<GoogleTrip> {
  return JSON.parse((await readCookie("google")) ?? "{}");
}
