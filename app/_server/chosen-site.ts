import type { Query } from "@/app/_ui/query-links";
import type { Caller } from "@/lib/platform/operations/caller";
import { getSite } from "@/lib/sites/get-site";
import type { SiteView } from "@/lib/sites/site-schema";
import { orNotFound } from "./session";

/** The site that `?site=` narrows one of the organization's pages to. */
export async function chosenSite(caller: Caller, { site }: Query): Promise<SiteView | undefined> {
  return site ? orNotFound(getSite(caller, { domain: String(site) })) : undefined;
}
