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
  return /^[ -~]*$/.test(bare) ? bare : domainToASCII(bare) || bare;
}

// These would be read as the Sites API's own paths.
const API_PATHS = ["goals", "shared-links", "new"];

export const domainSchema = z
  .string()
  .overwrite(normalizeDomain)
  .max(253, "Must be at most 253 characters")
  .regex(/^[a-z0-9_]([a-z0-9_.-]*[a-z0-9])?(:\d{1,5})?$/, "Enter a domain such as example.com, without a path")
  .refine((domain) => !API_PATHS.includes(domain), "This name is reserved");

/** How long a site still answers to its old name, so that snippets and scripts can be changed without a gap. */
export const OLD_DOMAIN_LIFETIME = 72 * HOUR;

/** Selects the site that had this name until a short while ago. */
export function formerlyNamed(domain: string): { previousDomain: string; domainChangedAt: { gt: Date } } {
  return { previousDomain: domain, domainChangedAt: { gt: ago(OLD_DOMAIN_LIFETIME) } };
}
