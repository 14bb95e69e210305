import { hash } from "node:crypto";
import { getDomain } from "tldts";
import { memoize } from "@/lib/platform/process/memoize";

export interface Salt {
  /** Days since 1970, in UTC. */
  day: number;
  secret: string;
}

interface VisitorFacts {
  siteId: string;
  address: string;
  userAgent: string;
  hostname: string;
}

const rootDomainOf = memoize((hostname) => getDomain(hostname) ?? hostname);

/**
 * Subdomains share a visitor, sites do not, and without the day's salt the id leads nowhere.
 * Its top five bits come from the day, which lets a query count each day's visitors in a small set of their own.
 */
export function visitorIdOf({ day, secret }: Salt, { siteId, address, userAgent, hostname }: VisitorFacts): string {
  const digest = hash("sha256", `${secret}\n${siteId}\n${address}\n${rootDomainOf(hostname)}\n${userAgent}`);
  return ((BigInt(day % 32) << 59n) | (BigInt(`0x${digest.slice(0, 15)}`) >> 1n)).toString();
}

/** Stands for one subscriber's address in one organization for a day. Without the day's salt it leads nowhere. */
export function addressMarkOf({ secret }: Salt, organizationId: string, subscriber: string): string {
  return hash("sha256", `${secret}\n${organizationId}\n${subscriber}`, "base64url").slice(0, 16);
}
