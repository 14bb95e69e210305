import { randomInt } from "node:crypto";
import type { Prisma } from "@/lib/platform/prisma/client";

/** Every top-level route, and names that would mislead. */
export const RESERVED_SLUGS: ReadonlySet<string> = new Set(
  `account admin api app auth billing blog cdn dashboard docs help invitations login logout mcp metrics new oauth orgs
   organizations register sdk settings share signup static status support switch system unsubscribe webhooks www`.split(
    /\s+/,
  ),
);

export const SLUG_SHAPE = /^[a-z][a-z0-9-]{1,61}[a-z0-9]$/;

export function isUsableSlug(slug: string): boolean {
  return SLUG_SHAPE.test(slug) && !RESERVED_SLUGS.has(slug);
}

/** Selects the organization that has this slug now, or had it in the last week. */
export function answersTo(slug: string): Prisma.OrganizationWhereInput {
  const storable = SLUG_SHAPE.test(slug) ? slug : "";
  return { slugs: { some: { slug: storable, OR: [{ expiresAt: null }, { expiresAt: { gt: new Date() } }] } } };
}

/** Slugs to try for a name, the plainest first. */
export function suggestSlugs(name: string): string[] {
  const words = name
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\p{M}']/gu, "")
    .replace(/[^a-z0-9]+/g, "-")
    .slice(0, 48)
    .replace(/^-|-$/g, "");
  const stem = /^[a-z]/.test(words) ? words : ["team", words].filter(Boolean).join("-");
  const numbered = [100, 10_000, 1_000_000, 100_000_000].map((range) => `${stem}-${randomInt(2, range)}`);
  return [stem, ...numbered].filter(isUsableSlug);
}
