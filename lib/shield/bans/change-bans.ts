import { activeBans } from "@/lib/ban-list/effective-bans";
import type { UnitOfWork } from "@/lib/platform/operations/unit-of-work";
import type { Ban, Prisma } from "@/lib/platform/prisma/client";
import { type PublishedEvent, publishEvents } from "@/lib/webhooks/publish-events";
import { banCreated, banLifted } from "../audit-actions";
import { emptyRecord } from "../detect/judge";
import { requestSync, requestSyncOfAll } from "../edge/request-sync";
import type { SiteShield } from "../shield-of";
import { saveRecords } from "../suspects";
import { presentBan } from "./ban-schema";

export type NewBan = Omit<Prisma.BanCreateManyInput, "organizationId" | "siteId">;

function eventsFor(bans: Ban[], shield: SiteShield): PublishedEvent[] {
  return bans.map((ban) => {
    // The event is about the decision, so it says "lifted" before Cloudflare has been told.
    const { id, site, address, action, source, reason, status, expires_at } = presentBan(
      { ...ban, heldByZones: [] },
      shield,
    );
    return { data: { id, site, address, action, source, reason, status, expires_at } };
  });
}

function requestSyncFor(unit: UnitOfWork, shield: SiteShield, bans: Ban[]): Promise<void> {
  return bans.some(({ allSites }) => allSites) ? requestSyncOfAll(unit) : requestSync(unit, shield.zoneId);
}

export async function addBans(unit: UnitOfWork, shield: SiteShield, fields: NewBan[]): Promise<Ban[]> {
  if (fields.length === 0) return [];
  const { organizationId, siteId, site } = shield;
  const bans = await unit.db.ban.createManyAndReturn({
    data: fields.map((ban) => ({ ...ban, organizationId, siteId })),
  });
  for (const { id, address, action, source, reason, expiresAt, allSites } of bans) {
    const observed = source === "rule" && shield.mode === "observe";
    unit.audit(banCreated, {
      target: { id, label: address },
      metadata: {
        site: site.domain,
        action,
        source,
        reason,
        observed,
        expires_at: expiresAt.toISOString(),
        all_sites: allSites || undefined,
      },
    });
  }
  await publishEvents(unit.db, organizationId, "ban.created", eventsFor(bans, shield));
  await requestSyncFor(unit, shield, bans);
  return bans;
}

/** Lifts the matching active bans, and wipes the slate so that the lines that caused them cannot do so again. */
export async function liftBans(unit: UnitOfWork, shield: SiteShield, where: Prisma.BanWhereInput): Promise<Ban[]> {
  const { db, audit } = unit;
  const bans = await db.ban.updateManyAndReturn({
    where: { ...where, ...activeBans(), siteId: shield.siteId },
    data: { liftedAt: new Date() },
  });
  if (bans.length === 0) return [];
  await saveRecords(db, shield, new Map(bans.map(({ address }) => [address, emptyRecord(Date.now())])));
  for (const { id, address } of bans)
    audit(banLifted, { target: { id, label: address }, metadata: { site: shield.site.domain } });
  await publishEvents(db, shield.organizationId, "ban.lifted", eventsFor(bans, shield));
  await requestSyncFor(unit, shield, bans);
  return bans;
}
