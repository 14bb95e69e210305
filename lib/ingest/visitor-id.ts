import { hash } from "node:crypto";
import { getDomain } from "tldts";

interface VisitorFacts {
  siteId: string;
  address: string;
  userAgent: string;
  hostname: string;
}

/** Subdomains share a visitor, sites do not, and without the day's salt the id leads nowhere. */
export function visitorIdOf(salt: string, { siteId, address, userAgent, hostname }: VisitorFacts): string {
  const facts = `${salt}\n${siteId}\n${address}\n${getDomain(hostname) ?? hostname}\n${userAgent}`;
  return BigInt(`0x${hash("sha256", facts).slice(0, 16)}`).toString();
}
