import type { SignedInUser } from "@/lib/platform/operations/caller";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { enteredOrganizationIds } from "../record-entrance";
import { answersTo } from "../slugs";

export async function releaseExpiredSlugs(): Promise<void> {
  await crossTenantDatabase().organizationSlug.deleteMany({ where: { expiresAt: { lte: new Date() } } });
}

/** Tells someone who has just lost an organization from an outsider, who must not learn that it exists. */
export async function wasLatelyIn(user: SignedInUser, slug: string): Promise<boolean> {
  const where = { id: { in: enteredOrganizationIds(user) }, ...answersTo(slug) };
  return (await crossTenantDatabase().organization.count({ where })) > 0;
}
