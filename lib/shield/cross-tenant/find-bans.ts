import type { Address } from "@/lib/platform/network/address";
import { cachedLookup } from "@/lib/platform/stores/cached-lookup";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { effectiveBans } from "../bans/ban-schema";
import { BanSet } from "../bans/ban-set";

/** An organization's effective bans, by site id. */
export const findBans = cachedLookup({
  name: "bans",
  tables: ["Ban", "Shield", "Site"],
  async load(organizationId) {
    const bans = await crossTenantDatabase().ban.findMany({
      where: { ...effectiveBans(), organizationId },
      select: { siteId: true, address: true, expiresAt: true },
    });
    const siteIds = new Set(bans.map(({ siteId }) => siteId));
    return {
      organizationId,
      bySite: new Map([...siteIds].map((id) => [id, new BanSet(bans.filter(({ siteId }) => siteId === id))])),
    };
  },
});

/** Links belong to no site, so a ban from any of the organization's sites keeps an address out of their counts. */
export async function isBannedByOrganization(organizationId: string, addresses: Address[]): Promise<boolean> {
  const sets = (await findBans(organizationId))?.bySite.values() ?? [];
  return [...sets].some((bans) => addresses.some((address) => bans.has(address)));
}
