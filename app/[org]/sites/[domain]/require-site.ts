import { orNotFound, requireMemberOrGuest } from "@/app/_server/session";
import type { Entered } from "@/lib/organizations/enter-organization";
import { onSite } from "@/lib/platform/operations/caller";
import { getSite } from "@/lib/sites/get-site";
import type { SiteView } from "@/lib/sites/site-schema";
import { sitePath } from "../site-path";

export async function requireSite(
  params: Promise<{ org: string; domain: string }>,
): Promise<Entered & { site: SiteView; path: string }> {
  const { org, domain } = await params;
  const entered = await requireMemberOrGuest(org);
  const site = await orNotFound(getSite(entered.caller, { domain: decodeURIComponent(domain) }));
  return { ...entered, caller: onSite(entered.caller, site.id), site, path: sitePath(org, site.domain) };
}
