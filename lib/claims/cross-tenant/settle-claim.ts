import { randomBytes } from "node:crypto";
import { mailOwners } from "@/lib/organizations/members/mail-owners";
import { log } from "@/lib/platform/monitoring/log";
import { isDomainProven } from "@/lib/platform/network/dns";
import { NO_ORIGIN, SYSTEM_ACTOR } from "@/lib/platform/operations/caller";
import type { Attribution } from "@/lib/platform/operations/unit-of-work";
import type { DomainDispute, Site } from "@/lib/platform/prisma/client";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import type { Transaction } from "@/lib/platform/stores/pools";
import { hostOf } from "@/lib/sites/domain";
import { claimSettled, OUTCOMES, type Outcome } from "../audit-actions";
import { CLAIMS_PAGE, tellParties } from "../tell-parties";

/** No name under .invalid can be registered, so nobody's snippets send to it. It is random, so it cannot be taken in advance. */
function nameAfterLosing(domain: string): string {
  return `${hostOf(domain).slice(0, 200)}.${randomBytes(6).toString("hex")}.invalid`;
}

/** Only the name passes. Events are stored under the site's id, so they stay with the renamed site. */
async function passName(
  db: Transaction,
  { organizationId, domain }: DomainDispute,
  held: Site | null,
  newName: string,
): Promise<void> {
  await db.domainClaim.updateMany({ where: { domain }, data: { organizationId } });
  await db.site.updateMany({
    where: { previousDomain: domain, organizationId: { not: organizationId } },
    data: { previousDomain: null },
  });
  if (!held) return;
  const renamed = { domain: newName, organizationId: held.organizationId };
  await db.domainClaim.createMany({ data: renamed, skipDuplicates: true });
  await db.site.update({ where: { id: held.id }, data: { domain: newName } });
}

export function settleClaim(claim: DomainDispute, outcome: Outcome, by: Attribution): Promise<void> {
  const { id, domain, organizationId: claimantId } = claim;
  return crossTenantDatabase().$transaction(async (db) => {
    if ((await db.domainDispute.deleteMany({ where: { id } })).count === 0) return;
    // Adding or renaming a site takes this lock too, so the holder cannot slip a new site under the name meanwhile.
    await db.$executeRaw`SELECT FROM "DomainClaim" WHERE domain = ${domain} FOR UPDATE`;
    const held = await db.site.findFirst({ where: { domain, organizationId: { not: claimantId } } });
    const isGranted = outcome === "granted";
    const newName = nameAfterLosing(domain);
    if (isGranted) await passName(db, claim, held, newName);

    const subject = `The claim to ${domain} has ended`;
    const ending = `${subject}: ${OUTCOMES[outcome]}.`;
    const compose = (ifGranted: string) => () => ({
      subject,
      paragraphs: isGranted ? [ending, ifGranted] : [ending],
      ...(isGranted ? { page: "sites", label: "Open your sites" } : CLAIMS_PAGE),
    });
    await tellParties(db, {
      claimantId,
      holderId: held?.organizationId,
      by,
      action: claimSettled,
      details: { target: { id, label: domain }, metadata: { domain, outcome } },
      async mail(unit) {
        await mailOwners(unit, claimantId, compose(`You can now add ${domain} as a site. It starts empty.`));
        if (!held) return;
        const kept = `Your site is now named ${newName}, and keeps its history. You can rename it.`;
        await mailOwners(unit, held.organizationId, compose(kept));
      },
    });
  });
}

async function judgeClaim({ organizationId, domain }: DomainDispute): Promise<Outcome> {
  if (!(await isDomainProven(organizationId, hostOf(domain)))) return "unproved";
  const held = await crossTenantDatabase().site.findFirst({
    where: { domain, organizationId: { not: organizationId } },
  });
  return held && (await isDomainProven(held.organizationId, hostOf(domain))) ? "defended" : "granted";
}

/** A claim whose DNS look-up fails stays open until the next run. */
export async function settleDueClaims(): Promise<void> {
  const due = await crossTenantDatabase().domainDispute.findMany({
    where: { dueAt: { lte: new Date() }, organization: { deletedAt: null, suspension: null } },
    orderBy: { dueAt: "asc" },
  });
  for (const claim of due) {
    try {
      await settleClaim(claim, await judgeClaim(claim), { actor: SYSTEM_ACTOR, origin: NO_ORIGIN });
    } catch (error) {
      log().warn({ err: error, domain: claim.domain }, "a domain claim could not be settled");
    }
  }
}
