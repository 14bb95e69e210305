import { AppError } from "@/lib/platform/errors";
import { loadCloudflareRanges } from "@/lib/platform/network/cloudflare-ranges";
import type { Caller } from "@/lib/platform/operations/caller";
import type { Shield, Site } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import { hostOf } from "@/lib/sites/domain";
import { findSite } from "@/lib/sites/find-site";
import { type AddressPolicy, addressPolicy } from "./address-policy";
import { hostsUnder } from "./detect/classify";

export type SiteShield = Shield & { site: Site };

const EMPTY_LISTS = {
  ignoredPaths: [],
  disabledFamilies: [],
  allowList: [],
  trustedProxies: [],
  hosts: [],
  routes: [],
};

/** A site's shield, made with the defaults on first use. */
export async function findShield(context: { db: Transaction; caller: Caller }, domain: string): Promise<SiteShield> {
  const site = await findSite(context, domain);
  const { db } = context;
  const where = { siteId: site.id };
  const known = await db.shield.findUnique({ where });
  if (known) return { ...known, site };
  await db.shield.createMany({
    data: { ...where, ...EMPTY_LISTS, organizationId: site.organizationId },
    skipDuplicates: true,
  });
  return { ...(await db.shield.findUniqueOrThrow({ where })), site };
}

/** Bans and suspects are read before they are written, so a site's are changed one transaction at a time. */
export async function lockShield(db: Transaction, { siteId }: Shield): Promise<void> {
  await db.$executeRaw`SELECT pg_advisory_xact_lock(hashtext('shield'), hashtext(${siteId}))`;
}

export async function policyOf(shield: Shield): Promise<AddressPolicy> {
  return addressPolicy(shield, await loadCloudflareRanges());
}

/** Tests whether a host in a log or a referrer is the site's. */
export function ownHostsOf({ site, hosts, logHosts }: SiteShield): (host: string) => boolean {
  const domains = [site.domain, site.previousDomain ?? site.domain].map(hostOf);
  return hostsUnder([...domains, ...hosts, ...logHosts]);
}

export function requireReachOverAllSites({ key }: Caller): void {
  if (key?.siteId) throw new AppError("forbidden", "A key that is limited to one site cannot ban from all sites.");
}
