import { fieldError } from "@/lib/platform/errors";
import type { Transaction } from "@/lib/platform/stores/pools";

/** Reserves a domain for an organization for good, since its old snippets go on sending to that name. */
export async function claimDomain(db: Transaction, organizationId: string, domain: string): Promise<void> {
  await db.domainClaim.createMany({ data: { domain, organizationId }, skipDuplicates: true });
  // Another organization's claim is invisible here. Updating ours also locks it against a parallel request.
  const ours = await db.domainClaim.updateMany({ where: { domain }, data: { organizationId } });
  if (ours.count === 0 || (await db.site.count({ where: { domain } })) > 0) {
    throw fieldError("conflict", "domain", `${domain} is already registered.`);
  }
}
