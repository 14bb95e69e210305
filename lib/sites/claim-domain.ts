import { fieldError } from "@/lib/platform/errors";
import type { Transaction } from "@/lib/platform/stores/pools";

async function claimName(db: Transaction, organizationId: string, domain: string): Promise<boolean> {
  await db.domainClaim.createMany({ data: { domain, organizationId }, skipDuplicates: true });
  // Another organization's claim is invisible here. Updating ours also locks it against a parallel request.
  return (await db.domainClaim.updateMany({ where: { domain }, data: { organizationId } })).count > 0;
}

/** Reserves a domain for an organization for good, since its old snippets go on sending to that name. */
export async function claimDomain(db: Transaction, organizationId: string, domain: string): Promise<void> {
  if (!(await claimName(db, organizationId, domain)) || (await db.site.count({ where: { domain } })) > 0) {
    throw fieldError("conflict", "domain", `${domain} is already registered.`);
  }
}

/** A script id directs old snippets just as a domain does, so it is claimed too, under a name that no domain has. */
export async function claimScriptId(db: Transaction, organizationId: string, adoptedScriptId: string): Promise<void> {
  const isOurs = await claimName(db, organizationId, `/js/${adoptedScriptId}`);
  if (!isOurs || (await db.site.count({ where: { adoptedScriptId } })) > 0) {
    throw fieldError("conflict", "script_id", `${adoptedScriptId} is already in use.`);
  }
}
