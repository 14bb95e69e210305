import { mailOwners } from "@/lib/organizations/members/mail-owners";
import { DAY, fromNow } from "@/lib/platform/durations";
import { fieldError } from "@/lib/platform/errors";
import type { Caller } from "@/lib/platform/operations/caller";
import type { DomainDispute, Site } from "@/lib/platform/prisma/client";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { domainClaimed } from "../audit-actions";
import { CLAIMS_PAGE, tellParties } from "../tell-parties";

const NOTICE_DAYS = 7;

export async function requireHeldElsewhere(organizationId: string, domain: string): Promise<Site> {
  const site = await crossTenantDatabase().site.findUnique({ where: { domain } });
  if (!site) throw fieldError("conflict", "domain", `No site has ${domain}, so you can add it now.`);
  if (site.organizationId === organizationId) throw fieldError("conflict", "domain", `${domain} is yours already.`);
  return site;
}

/** The caller has proved the domain. Claiming it again changes nothing, and sends no second notice. */
export async function openClaim(caller: Caller, domain: string): Promise<DomainDispute> {
  const { organizationId } = caller;
  const site = await requireHeldElsewhere(organizationId, domain);
  return crossTenantDatabase().$transaction(async (db) => {
    const data = { organizationId, domain, dueAt: fromNow(NOTICE_DAYS * DAY) };
    const [claim] = await db.domainDispute.createManyAndReturn({ data, skipDuplicates: true });
    if (!claim) return db.domainDispute.findFirstOrThrow({ where: { organizationId, domain } });

    await tellParties(db, {
      claimantId: organizationId,
      holderId: site.organizationId,
      by: caller,
      action: domainClaimed,
      details: { target: { id: claim.id, label: domain }, metadata: { domain, due_at: claim.dueAt.toISOString() } },
      mail: (unit) =>
        mailOwners(unit, site.organizationId, (name) => ({
          subject: `Another organization has claimed ${domain}`,
          paragraphs: [
            `Another organization has proved by DNS that it controls ${domain}, which a site of ${name} has.`,
            `In ${NOTICE_DAYS} days the name passes to them, unless you prove it too. Your site would then be renamed. Its history stays yours either way.`,
          ],
          ...CLAIMS_PAGE,
        })),
    });
    return claim;
  });
}

export function claimsInvolving(organizationId: string): Promise<DomainDispute[]> {
  return crossTenantDatabase().$queryRaw`
    SELECT claim.* FROM "DomainDispute" claim LEFT JOIN "Site" site USING (domain)
    WHERE ${organizationId}::uuid IN (claim."organizationId", site."organizationId") ORDER BY "dueAt"`;
}
