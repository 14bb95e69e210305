import { IPs } from "cloudflare/resources/ips";
import { createClient } from "cloudflare/tree-shakable";
import { z } from "zod";
import { settings } from "../config/settings";
import { writeInstanceValue } from "../stores/instance-values";
import { parseAddressRange } from "./address";
import { CLOUDFLARE_RANGES_KEY } from "./cloudflare-ranges";

// These ranges decide whose headers are believed, so an empty or absurdly wide answer must not replace them.
const believableRanges = z.array(z.string().refine((text) => (parseAddressRange(text)?.[1] ?? 0) >= 8)).min(1);
const published = z.object({ ipv4_cidrs: believableRanges, ipv6_cidrs: believableRanges });

export async function refreshCloudflareRanges(): Promise<void> {
  const baseURL = settings().CLOUDFLARE_BASE_URL;
  const client = createClient({ resources: [IPs], baseURL, maxRetries: 0, timeout: 15_000 });
  // The list is public; a null header tells the client that no credential is intended.
  const answer = published.parse(await client.ips.list({}, { headers: { Authorization: null } }));
  await writeInstanceValue(CLOUDFLARE_RANGES_KEY, [...answer.ipv4_cidrs, ...answer.ipv6_cidrs]);
}
