import { fromNow, MINUTE, SECOND } from "@/lib/platform/durations";
import type { Transact, UnitOfWork } from "@/lib/platform/operations/unit-of-work";
import type { Shield, Zone } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import { storableText } from "@/lib/platform/text/user-text";
import { appliesTo, loadBansInEffect } from "../bans/bans-on-site";
import { banIpJob } from "../jobs";
import { type Applied, applyToZone, type BanOutcome } from "./apply-plan";
import { refusalOf } from "./cloudflare-client";
import { noteHeld, noteRefusedRemoval, noteRemoved } from "./held-bans";
import type { PlannedBan } from "./plan-zone";

/** A lease, because no transaction should stay open while Cloudflare is called. It outlasts the longest sync. */
const LEASE = 3 * MINUTE;
const DRIFT_CHECK = 5 * MINUTE;

interface Lease {
  zone: Zone;
  sites: Shield[];
  /** A ban for all sites occurs once for each. On the others, its `id` is made up, and only `banId` is stored. */
  bans: (PlannedBan & { banId: string; expiresAt: Date })[];
}

async function leaseZone({ db, enqueue }: UnitOfWork, id: string): Promise<Lease | null> {
  await db.$executeRaw`SELECT FROM "Zone" WHERE id = ${id}::uuid FOR NO KEY UPDATE`;
  const zone = await db.zone.findUnique({ where: { id } });
  // A zone that is backing off already has its next attempt queued.
  if (!zone || (zone.retryAt && zone.retryAt > fromNow(SECOND))) return null;
  if (zone.lockedUntil && zone.lockedUntil > new Date()) {
    await enqueue(banIpJob, { zoneId: id }, { runAt: fromNow(5 * SECOND) });
    return null;
  }
  await db.zone.update({
    where: { id },
    data: { lockedUntil: fromNow(LEASE), nextSyncAt: fromNow(LEASE), pendingChanges: 0 },
  });
  const sites = await db.shield.findMany({
    where: { zoneId: id, site: { organization: { deletedAt: null } } },
    orderBy: { siteId: "asc" },
  });
  const inEffect = await loadBansInEffect(
    db,
    zone.organizationId,
    sites.map(({ siteId }) => siteId),
  );
  const bans = sites.flatMap((site) =>
    inEffect.filter(appliesTo(site)).map((ban) => {
      const { siteId } = site;
      return { ...ban, siteId, banId: ban.id, id: ban.siteId === siteId ? ban.id : `${ban.id} ${siteId}` };
    }),
  );
  return { zone, sites, bans };
}

async function recordOutcomes(db: Transaction, outcomes: Map<string, BanOutcome>): Promise<void> {
  const all = [...outcomes.values()];
  await db.$executeRaw`
    UPDATE "Ban" SET enforcement = outcome.state::"Enforcement", "enforcementDetail" = outcome.detail
    FROM unnest(${[...outcomes.keys()]}::uuid[], ${all.map(([state]) => state)}::text[], ${all.map(([, detail]) => detail && storableText(detail))}::text[]) AS outcome (id, state, detail)
    WHERE "Ban".id = outcome.id AND (enforcement::text, "enforcementDetail") IS DISTINCT FROM (outcome.state, outcome.detail)`;
}

async function recordSuccess(
  { db }: UnitOfWork,
  { zone, sites, bans }: Lease,
  { outcomes, ruleIds, problem, refusedRemovals, isFinished }: Applied,
): Promise<void> {
  const { id } = zone;
  const own = new Set(bans.map(({ banId }) => banId));
  await recordOutcomes(db, new Map([...outcomes].filter(([plannedId]) => own.has(plannedId))));
  const held = bans.filter((ban) => outcomes.get(ban.id)?.[0] === "in_force").map(({ banId }) => banId);
  await noteHeld(db, id, held);
  for (const action of ["block", "challenge"] as const) {
    const refusal = refusedRemovals[action];
    if (refusal) await noteRefusedRemoval(db, id, refusal, action);
    else if (isFinished) await noteRemoved(db, id, action, held);
  }
  const nextSyncAt = new Date(
    bans.reduce(
      (soonest, { expiresAt }) => Math.min(soonest, expiresAt.getTime()),
      Date.now() + (isFinished ? DRIFT_CHECK : 0),
    ),
  );
  const rewriteRoutes = zone.rewriteRoutes ? false : undefined;
  await db.zone.update({
    where: { id },
    data: {
      ruleIds,
      problem,
      nextSyncAt,
      rewriteRoutes,
      syncedAt: new Date(),
      lockedUntil: null,
      retryAt: null,
      failures: 0,
    },
  });
  // The token has done its last job once our rules are gone.
  if (sites.length === 0 && isFinished && !problem) await db.zone.deleteMany({ where: { id, shields: { none: {} } } });
}

async function recordFailure({ db, enqueue }: UnitOfWork, { zone, bans }: Lease, error: unknown): Promise<void> {
  const { status, message, retryAfterSeconds } = refusalOf(error);
  const problem = storableText(`Cloudflare: ${message}`);
  const backoff = Math.min(5 * SECOND * 2 ** zone.failures, DRIFT_CHECK);
  const retryAt = fromNow(Math.max(backoff, Math.min((retryAfterSeconds ?? 0) * SECOND, 60 * MINUTE)));
  // What is in force stays so: Cloudflare keeps enforcing the last rule that it was given.
  await db.ban.updateMany({
    where: {
      id: { in: bans.filter(({ id, banId }) => id === banId).map(({ id }) => id) },
      enforcement: { in: ["pending", "failed"] },
    },
    data: { enforcement: status === 429 ? "pending" : "failed", enforcementDetail: problem },
  });
  await noteRefusedRemoval(db, zone.id, problem);
  await db.zone.update({
    where: { id: zone.id },
    data: { problem, retryAt, nextSyncAt: retryAt, lockedUntil: null, failures: { increment: 1 } },
  });
  await enqueue(banIpJob, { zoneId: zone.id }, { runAt: retryAt });
}

/** The database is the truth; this makes one zone agree with it. Safe to run at any time and any number of times. */
export async function syncZone(transact: Transact, zoneId: string): Promise<void> {
  const lease = await transact((unit) => leaseZone(unit, zoneId));
  if (!lease) return;
  await applyToZone(lease.zone, lease.sites, lease.bans).then(
    (applied) => transact((unit) => recordSuccess(unit, lease, applied)),
    (error) => transact((unit) => recordFailure(unit, lease, error)),
  );
}
