import { removeGuestsOf } from "@/lib/guests/remove-guest";
import { apiKeyRevoked } from "@/lib/organizations/audit-actions";
import { AppError } from "@/lib/platform/errors";
import type { UnitOfWork } from "@/lib/platform/operations/unit-of-work";
import type { Site } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import { requestSync } from "@/lib/shield/edge/request-sync";
import type { Transfer } from "./cross-tenant/find-transfers";

/** An import's job runs in the organization that started it, and would no longer find the site. */
async function refuseWhileImporting(db: Transaction, { id: siteId }: Site): Promise<void> {
  const busy = await db.import.count({ where: { siteId, OR: [{ finishedAt: null }, { deletedAt: { not: null } }] } });
  if (busy > 0)
    throw new AppError(
      "conflict",
      "An import into this site is running or being removed. Try again when it has ended.",
    );
}

async function endKeysOf({ db, audit }: UnitOfWork, { id: siteId }: Site): Promise<void> {
  for (const { id, name } of await db.apiKey.findMany({ where: { siteId, revokedAt: null } })) {
    audit(apiKeyRevoked, { target: { id, label: name }, metadata: {} });
  }
  await db.apiKey.deleteMany({ where: { siteId } });
}

/** The zone and its token stay behind, and the site's rules are taken out of it. */
async function disconnectCloudflare(unit: UnitOfWork, { id: siteId }: Site): Promise<void> {
  const shield = await unit.db.shield.findUnique({ where: { siteId } });
  if (!shield?.zoneId) return;
  await unit.db.shield.update({ where: { siteId }, data: { zoneId: null, routes: [] } });
  await unit.db.ban.updateMany({ where: { siteId }, data: { enforcement: "pending", enforcementDetail: null } });
  await requestSync(unit, shield.zoneId);
}

/** The sender's bans must not come to cover the recipient's other sites. */
async function narrowBans(unit: UnitOfWork, { id: siteId }: Site): Promise<void> {
  await unit.db.shield.updateMany({ where: { siteId }, data: { bansAllSites: false } });
  await unit.db.ban.updateMany({ where: { siteId }, data: { allSites: false, heldByZones: [], liftProblem: null } });
}

/** People who lose the site stop getting its reports, and their personal segments and notes go. */
async function dropPersonalSettings(db: Transaction, { site, from, to }: Transfer): Promise<void> {
  const losing = await db.user.findMany({
    where: {
      memberships: { some: { organizationId: from.id }, none: { organizationId: to.id, role: { not: "guest" } } },
    },
  });
  await db.subscription.deleteMany({ where: { siteId: site.id, email: { in: losing.map(({ email }) => email) } } });
  const theirs = { siteId: site.id, ownerId: { in: losing.map(({ id }) => id) } };
  await db.segment.deleteMany({ where: theirs });
  await db.annotation.deleteMany({ where: theirs });
}

async function moveClaims(db: Transaction, site: Site, recipientId: string): Promise<void> {
  // The sender may have given the site's former name to another site since.
  const isReused = site.previousDomain && (await db.site.count({ where: { domain: site.previousDomain } })) > 0;
  const names = [site.domain, !isReused && site.previousDomain, site.adoptedScriptId && `/js/${site.adoptedScriptId}`];
  await db.domainClaim.updateMany({
    where: { organizationId: site.organizationId, domain: { in: names.filter((name) => typeof name === "string") } },
    data: { organizationId: recipientId },
  });
}

/**
 * Runs on a transaction that sees both organizations. Every table that belongs to a site follows it through its foreign
 * key, and ClickHouse knows only the site's id, so the work here is to remove what must not follow.
 */
export async function moveSite(unit: UnitOfWork, transfer: Transfer): Promise<void> {
  const { db } = unit;
  const where = { id: transfer.siteId };
  // The lock holds off new rows of the site. The update tells the caches that the sender's sites have changed.
  await db.$executeRaw`SELECT FROM "Site" WHERE id = ${transfer.siteId}::uuid FOR UPDATE`;
  const site = await db.site.update({ where, data: { organizationId: transfer.from.id } });
  await refuseWhileImporting(db, site);

  await dropPersonalSettings(db, transfer);
  await removeGuestsOf(unit, site);
  await db.invitation.deleteMany({ where: { siteId: site.id } });
  await endKeysOf(unit, site);
  await disconnectCloudflare(unit, site);
  await narrowBans(unit, site);
  // Their files lie under the sender, and are removed when they would have expired.
  await db.export.deleteMany({ where: { siteId: site.id } });

  await db.pendingDeletion.updateMany({ where: { siteId: site.id }, data: { organizationId: transfer.to.id } });
  await moveClaims(db, site, transfer.to.id);
  await db.site.update({ where, data: { organizationId: transfer.to.id } });
}
