import { listLinkDomains } from "@/lib/links/domains/list-link-domains";
import { sharedHostname } from "@/lib/links/short-url";
import type { Caller } from "@/lib/platform/operations/caller";

export async function domainChoices(caller: Caller): Promise<string[]> {
  return [sharedHostname(), ...(await listLinkDomains(caller, {})).data.map(({ hostname }) => hostname)];
}
