import type { Prisma, Site, SiteIdentity } from "@/lib/platform/prisma/client";
import { cachedLookup } from "@/lib/platform/stores/cached-lookup";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { formerlyNamed, hostOf } from "@/lib/sites/domain";
import { compileExclusions, type ExclusionRules } from "@/lib/sites/exclusions/exclusion-rules";
import { servingScript } from "@/lib/sites/tracker-configuration";
import { referrersIgnoredBy } from "../enrich/ignored-referrers";
import { currenciesByEvent } from "../revenue";

/** All that the HTTP server needs to know about a site. */
export interface TrackedSite extends Site {
  identity: SiteIdentity | null;
  isSuspended: boolean;
  exclusions: ExclusionRules;
  ignoresReferrer(host: string): boolean;
  revenueCurrencies: Map<string, string>;
}

const tables: Prisma.ModelName[] = ["Site", "Organization", "Exclusion", "Goal", "SiteIdentity"];

async function loadSite(where: Prisma.SiteWhereInput): Promise<TrackedSite | null> {
  const found = await crossTenantDatabase().site.findFirst({
    where: { ...where, organization: { deletedAt: null } },
    include: { organization: true, identity: true, exclusions: true, goals: { where: { currency: { not: null } } } },
    orderBy: { domainChangedAt: "desc" },
  });
  if (!found) return null;
  const { organization, exclusions, goals, ...site } = found;
  const rules = compileExclusions(exclusions);
  const allowedHosts = exclusions
    .filter(({ kind }) => kind === "hostname")
    .map(({ value }) => value.replace(/^\*\.?/, ""));
  const ownHosts = [hostOf(site.domain), ...allowedHosts, ...(site.identity?.linkedDomains ?? [])];
  return {
    ...site,
    isSuspended: organization.suspension !== null,
    exclusions: rules,
    ignoresReferrer: referrersIgnoredBy(ownHosts, rules.listsReferrer),
    revenueCurrencies: currenciesByEvent(goals),
  };
}

export const findTrackedSite = cachedLookup({
  name: "tracked site",
  tables,
  load: async (domain) => (await loadSite({ domain })) ?? loadSite(formerlyNamed(domain)),
});

export const findSiteOfScript = cachedLookup({
  name: "site of a script",
  tables,
  load: (scriptId) => loadSite(servingScript(scriptId)),
});
