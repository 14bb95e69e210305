import { fieldError, isAppError } from "@/lib/platform/errors";
import { domainProof, isDomainProven } from "@/lib/platform/network/dns";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { hostOf } from "../domain";

/**
 * If another organization used this domain and has given it up, passes its claim on, given DNS proof.
 * A domain that a site still has is left for `claimDomain` to refuse.
 */
export async function takeOverClaim(organizationId: string, domain: string): Promise<void> {
  const db = crossTenantDatabase();
  const claim = await db.domainClaim.findUnique({ where: { domain } });
  if (!claim || claim.organizationId === organizationId || (await db.site.count({ where: { domain } })) > 0) return;

  const host = hostOf(domain);
  const proven = await isDomainProven(organizationId, host).catch((error) => {
    if (!isAppError(error, "unavailable")) throw error;
    return null;
  });
  if (!proven) {
    const { name, value } = domainProof(organizationId, host);
    const finding = proven === null ? " The DNS look-up failed just now." : "";
    const message = `${domain} was used by another organization. To prove that it is yours, add a TXT record named ${name} with the value ${value}, then try again.${finding}`;
    throw fieldError("conflict", "domain", message);
  }
  await db.$transaction([
    db.domainClaim.updateMany({ where: { domain }, data: { organizationId } }),
    db.site.updateMany({ where: { previousDomain: domain }, data: { previousDomain: null } }),
  ]);
}
