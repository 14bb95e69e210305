import type { SignedInUser } from "@/lib/platform/operations/caller";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { answersTo } from "../slugs";

export async function releaseExpiredSlugs(): Promise<void> {
  await crossTenantDatabase().organizationSlug.deleteMany({ where: { expiresAt: { lte: new Date() } } });
}

/** Tells someone who has just lost an organization from an outsider, who must not learn that it exists. */
export async function wasLastIn({ session }: SignedInUser, slug: string): Promise<boolean> {
  const id = session.lastOrganizationId;
  return id !== null && (await crossTenantDatabase().organization.count({ where: { id, ...answersTo(slug) } })) > 0;
}
