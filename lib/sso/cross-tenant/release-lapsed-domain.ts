import { lockOrganization } from "@/lib/organizations/members/authority";
import { AppError } from "@/lib/platform/errors";
import { isDomainProven } from "@/lib/platform/network/dns";
import { NO_ORIGIN, SYSTEM_ACTOR } from "@/lib/platform/operations/caller";
import { transactor } from "@/lib/platform/operations/unit-of-work";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { ssoDomainRemoved } from "../audit-actions";
import { liftRuleWithoutDomains } from "../sso-rule";

/** Another organization keeps a domain for as long as its own record is published. */
export async function releaseLapsedDomain(domain: string, claimantId: string): Promise<void> {
  const held = await crossTenantDatabase().ssoDomain.findUnique({ where: { provenDomain: domain } });
  if (!held || held.organizationId === claimantId) return;
  const { id, organizationId } = held;
  if (await isDomainProven(organizationId, domain)) {
    throw new AppError("conflict", `Another organization has proved ${domain}. Remove its TXT record first.`);
  }
  const transact = transactor({ organizationId }, { actor: SYSTEM_ACTOR, origin: NO_ORIGIN });
  await transact(async (unit) => {
    await lockOrganization(unit.db, organizationId);
    await unit.db.ssoDomain.deleteMany({ where: { id } });
    unit.audit(ssoDomainRemoved, { target: { id, label: domain }, metadata: {} });
    await liftRuleWithoutDomains(unit, organizationId);
  });
}
