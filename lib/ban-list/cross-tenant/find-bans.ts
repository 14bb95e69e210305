import { type Address, isInRanges, parseAddressRanges } from "@/lib/platform/network/address";
import { cachedLookup } from "@/lib/platform/stores/cached-lookup";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { BanSet, type Bans } from "../ban-set";
import { effectiveBans } from "../effective-bans";

/** By site id, the addresses that a ban from another site does not reach. */
async function loadExemptions(organizationId: string): Promise<Map<string, ReturnType<typeof parseAddressRanges>>> {
  const shields = await crossTenantDatabase().shield.findMany({
    where: { organizationId },
    select: { siteId: true, allowList: true, trustedProxies: true },
  });
  return new Map(shields.map((one) => [one.siteId, parseAddressRanges([...one.allowList, ...one.trustedProxies])]));
}

/** The bans that keep an address out of an organization's figures. A customer's address is not among them. */
export const findBans = cachedLookup({
  name: "bans",
  tables: ["Ban", "Shield", "Site"],
  async load(organizationId) {
    const bans = await crossTenantDatabase().ban.findMany({
      where: { ...effectiveBans(), organizationId, sparesCustomer: false },
      select: { siteId: true, address: true, expiresAt: true, allSites: true },
    });
    const siteIds = new Set(bans.map(({ siteId }) => siteId));
    const bySite = new Map([...siteIds].map((id) => [id, new BanSet(bans.filter(({ siteId }) => siteId === id))]));
    const shared = bans.filter(({ allSites }) => allSites);
    const everywhere = new BanSet(shared);
    const exemptions = shared.length > 0 ? await loadExemptions(organizationId) : undefined;

    function ofSite(siteId: string): Bans | undefined {
      const own = bySite.get(siteId);
      if (!exemptions) return own;
      const exempt = exemptions.get(siteId) ?? [];
      return { has: (address) => own?.has(address) || (everywhere.has(address) && !isInRanges(address, exempt)) };
    }
    return { organizationId, ofSite, ofAnySite: new BanSet(bans) };
  },
});

/** Links belong to no site, so a ban from any of the organization's sites keeps an address out of their counts. */
export async function isBannedByOrganization(organizationId: string, addresses: Address[]): Promise<boolean> {
  const bans = (await findBans(organizationId))?.ofAnySite;
  return addresses.some((address) => bans?.has(address));
}
