import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { requireProof } from "../require-proof";

/**
 * If another organization used this domain and has given it up, passes its claim on, given DNS proof.
 * A domain that a site still has is left for `claimDomain` to refuse.
 */
export async function takeOverClaim(organizationId: string, domain: string): Promise<void> {
  const db = crossTenantDatabase();
  const claim = await db.domainClaim.findUnique({ where: { domain } });
  if (!claim || claim.organizationId === organizationId || (await db.site.count({ where: { domain } })) > 0) return;

  await requireProof(organizationId, domain, `${domain} was used by another organization.`);
  await db.$transaction([
    db.domainClaim.updateMany({ where: { domain }, data: { organizationId } }),
    db.site.updateMany({ where: { previousDomain: domain }, data: { previousDomain: null } }),
  ]);
}
