import { cachedLookup } from "@/lib/platform/stores/cached-lookup";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { type StoredLink, storedLink } from "../link-schema";

/** The organization that has proven a host name or, failing that, any that has asked for it. */
export const findLinkDomain = cachedLookup({
  name: "link domain",
  tables: ["LinkDomain"],
  load: (hostname) =>
    crossTenantDatabase().linkDomain.findFirst({
      where: { hostname },
      orderBy: { provenHostname: { sort: "asc", nulls: "last" } },
    }),
});

const lookUpLink = cachedLookup({
  name: "served link",
  tables: ["Link", "LinkDomain", "Organization"],
  async load(address) {
    const [domain = "", liveKey] = address.split(" ");
    const linkDomains = domain ? { some: { provenHostname: domain } } : undefined;
    const link = await crossTenantDatabase().link.findFirst({
      where: { domain, liveKey, organization: { deletedAt: null, linkDomains } },
    });
    return link && storedLink(link);
  },
});

/** The domain is empty for the instance's own host. */
export function findServedLink(domain: string, liveKey: string): Promise<StoredLink | null> {
  return lookUpLink(`${domain} ${liveKey}`);
}
