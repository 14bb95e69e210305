import { domainToASCII } from "node:url";
import { z } from "zod";
import { ago, HOUR } from "@/lib/platform/durations";

/** The form in which a site's name is stored and looked up. People paste whole URLs, so a scheme is dropped too. */
export function normalizeDomain(text: string): string {
  const bare = text
    .trim()
    .toLowerCase()
    .replace(/^https?:\/\//, "")
    .replace(/^www\./, "")
    .replace(/\/$/, "");
  return /^[ -~]*$/.test(bare) ? bare : bare.replace(/^[^/:]+/, (host) => domainToASCII(host) || host);
}

/** A site's name may also have a port or a path, such as example.com/blog. */
export function hostOf(domain: string): string {
  return domain.replace(/[:/].*/, "");
}

/** The host names under which a site is usually served. */
export function usualHostsOf(domain: string): string[] {
  return [hostOf(domain), `www.${hostOf(domain)}`];
}

// These would be read as the Sites API's own paths.
const API_PATHS = ["custom-props", "goals", "guests", "teams", "shared-links", "new"];

export const domainSchema = z
  .string()
  .overwrite(normalizeDomain)
  .max(253, "Must be at most 253 characters")
  .regex(/^[a-z0-9_]([a-z0-9_.-]*[a-z0-9])?(:\d{1,5})?(\/[\w-][\w.-]*)*$/, "Enter a domain such as example.com")
  .refine((domain) => !API_PATHS.includes(domain), "This name is reserved");

/** How long a site still answers to its old name, so that snippets and scripts can be changed without a gap. */
export const OLD_DOMAIN_LIFETIME = 72 * HOUR;

/** Selects the site that had this name until a short while ago. */
export function formerlyNamed(domain: string): { previousDomain: string; domainChangedAt: { gt: Date } } {
  return { previousDomain: domain, domainChangedAt: { gt: ago(OLD_DOMAIN_LIFETIME) } };
}
