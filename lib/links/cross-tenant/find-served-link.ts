import { settings } from "@/lib/platform/config/settings";
import { cachedLookup } from "@/lib/platform/stores/cached-lookup";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { keyInPath, keysMeantBy } from "../link-key";
import { type StoredLink, storedLink } from "../link-schema";

/** Anyone may ask for any host name, so one that is not proven must make no difference to any request. */
export const findProvenDomain = cachedLookup({
  name: "link domain",
  tables: ["LinkDomain"],
  load: (provenHostname) => crossTenantDatabase().linkDomain.findUnique({ where: { provenHostname } }),
});

export type ServedLink = StoredLink & { isSuspended: boolean; isOnAppHost: boolean };

async function isOnAppHost(domain: string, key: string): Promise<boolean> {
  if (domain) return false;
  if (!settings().SHORT_LINK_HOST) return true;
  return (await crossTenantDatabase().linkKeyClaim.count({ where: { key, isOnAppHost: true } })) > 0;
}

const lookUpLink = cachedLookup({
  name: "served link",
  tables: ["Link", "LinkDomain", "Organization"],
  async load(address): Promise<ServedLink | null> {
    const [domain = "", liveKey = ""] = address.split(" ");
    const linkDomains = domain ? { some: { provenHostname: domain } } : undefined;
    const found = await crossTenantDatabase().link.findFirst({
      where: { domain, liveKey, organization: { deletedAt: null, linkDomains } },
      include: { organization: true },
    });
    if (!found) return null;
    const { organization, ...link } = found;
    const isSuspended = organization.suspension !== null;
    return { ...storedLink(link), isSuspended, isOnAppHost: await isOnAppHost(domain, liveKey) };
  },
});

/** The domain is empty for the shared host. */
export function findServedLink(domain: string, liveKey: string): Promise<ServedLink | null> {
  return lookUpLink(`${domain} ${liveKey}`);
}

const findKeyClaim = cachedLookup({
  name: "link key claim",
  tables: ["LinkKeyClaim"],
  load: (key) => crossTenantDatabase().linkKeyClaim.findUnique({ where: { key } }),
});

/** The link that a path means once the rest of its sentence is taken off. */
export async function findMeantLink(domain: string, path: string): Promise<ServedLink | null> {
  let passedOver = keyInPath(path);
  for (const key of keysMeantBy(path)) {
    // An archived link's address must not start leading to someone else's link.
    if (!domain && passedOver && (await findKeyClaim(passedOver))) return null;
    const link = await findServedLink(domain, key);
    if (link) return link;
    passedOver = key;
  }
  return null;
}

/** Where a proven domain's unknown keys lead. */
export const findDomainFallback = cachedLookup({
  name: "link domain fallback",
  tables: ["LinkDomain", "Organization"],
  async load(provenHostname) {
    const domain = await crossTenantDatabase().linkDomain.findFirst({
      where: { provenHostname, organization: { deletedAt: null } },
      include: { organization: true },
    });
    if (!domain) return null;
    const { id, organizationId, notFoundUrl, organization } = domain;
    return { id, organizationId, url: notFoundUrl, isSuspended: organization.suspension !== null };
  },
});
