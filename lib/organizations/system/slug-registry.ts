import type { SignedInUser } from "@/lib/platform/operations/caller";
import { systemDatabase } from "@/lib/platform/stores/system-database";
import { answersTo } from "../slugs";

export async function releaseExpiredSlugs(): Promise<void> {
  await systemDatabase().organizationSlug.deleteMany({ where: { expiresAt: { lte: new Date() } } });
}

/** Tells someone who has just lost an organization from an outsider, who must not learn that it exists. */
export async function wasLastIn({ session }: SignedInUser, slug: string): Promise<boolean> {
  const id = session.lastOrganizationId;
  return id !== null && (await systemDatabase().organization.count({ where: { id, ...answersTo(slug) } })) > 0;
}
