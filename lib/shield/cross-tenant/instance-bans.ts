import { randomUUID } from "node:crypto";
import { BanSet } from "@/lib/ban-list/ban-set";
import { INSTANCE_STREAM } from "@/lib/platform/audit-trail/append-entries";
import { fromNow } from "@/lib/platform/durations";
import { AppError } from "@/lib/platform/errors";
import { type Address, parseAddressRange, subscriberOf } from "@/lib/platform/network/address";
import { loadCloudflareRanges } from "@/lib/platform/network/cloudflare-ranges";
import { NO_ORIGIN, SYSTEM_ACTOR } from "@/lib/platform/operations/caller";
import { type Attribution, runUnit, type UnitOfWork } from "@/lib/platform/operations/unit-of-work";
import type { InstanceBan } from "@/lib/platform/prisma/client";
import { cachedLookup } from "@/lib/platform/stores/cached-lookup";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { addressPolicy, canonicalBan, wholeAddress } from "../address-policy";
import { instanceBanChanged } from "../audit-actions";
import { banDuration } from "../bans/ban-duration";
import { addStrike, emptyRecord, type JudgedRule, judge, type Strike, type SuspectRecord } from "../detect/judge";
import { PRESETS } from "../detect/rules";

// Gatehouse guards its own pages and API with the detector that it offers to sites.

const RULES: JudgedRule[] = [
  ...PRESETS.balanced.filter(({ counts }) => counts === "probes"),
  { counts: { kind: "failed_sign_in", noun: "failed sign-in" }, requests: 30, paths: 1, seconds: 600 },
  { counts: { kind: "rate_limited", noun: "rate-limited request" }, requests: 200, paths: 1, seconds: 600 },
];

const BY_SYSTEM: Attribution = { actor: SYSTEM_ACTOR, origin: NO_ORIGIN };

function inInstanceStream<T>(by: Attribution, work: (unit: UnitOfWork) => Promise<T>): Promise<T> {
  return crossTenantDatabase().$transaction((db) => runUnit(db, { userId: INSTANCE_STREAM }, by, work));
}

export function listInstanceBans(): Promise<InstanceBan[]> {
  return crossTenantDatabase().instanceBan.findMany({
    where: { expiresAt: { gt: new Date() } },
    orderBy: { expiresAt: "desc" },
  });
}

const findInstanceBans = cachedLookup({
  name: "instance bans",
  tables: ["InstanceBan"],
  load: async () => ({ organizationId: "", bans: new BanSet(await listInstanceBans()) }),
});

export async function isBannedFromInstance(address: Address): Promise<boolean> {
  return (await findInstanceBans("all").catch(() => null))?.bans.has(address) ?? false;
}

export async function strikeAgainst(client: Address, offence: Pick<Strike, "kind" | "path" | "status">): Promise<void> {
  if (
    addressPolicy({ trustedProxies: [], allowList: [] }, await loadCloudflareRanges()).protectionOf(
      wholeAddress(client),
    )
  )
    return;
  const where = { address: subscriberOf(client) };
  await inInstanceStream(BY_SYSTEM, async ({ db, audit }) => {
    await db.$executeRaw`SELECT pg_advisory_xact_lock(hashtext('guard'), hashtext(${where.address}))`;
    const earlier = await db.instanceBan.findUnique({ where });
    if (earlier && earlier.expiresAt > new Date()) return;
    const stored = await db.instanceSuspect.findUnique({ where });
    const record: SuspectRecord = stored ? JSON.parse(stored.record) : emptyRecord();
    const strike = { ...offence, id: randomUUID(), time: Date.now(), request: offence.path };
    addStrike(record, strike);
    const verdict = judge(RULES, record, strike);
    const update = { record: JSON.stringify(verdict ? emptyRecord() : record) };
    await db.instanceSuspect.upsert({ where, create: { ...where, ...update }, update });
    if (!verdict) return;

    const ban = {
      reason: verdict.reason,
      count: (earlier?.count ?? 0) + 1,
      expiresAt: fromNow(banDuration(earlier?.count ?? 0)),
    };
    await db.instanceBan.upsert({ where, create: { ...where, ...ban }, update: ban });
    audit(instanceBanChanged, {
      target: { id: "instance", label: where.address },
      metadata: { lifted: false, reason: ban.reason },
    });
  });
}

export function liftInstanceBan(text: string, by: Attribution = BY_SYSTEM): Promise<void> {
  const range = parseAddressRange(text);
  const where = { address: range ? canonicalBan(range) : text };
  return inInstanceStream(by, async ({ db, audit }) => {
    const ban = await db.instanceBan.findUnique({ where });
    if (!ban) throw new AppError("not_found", `${where.address} is not banned.`);
    await db.instanceBan.delete({ where });
    audit(instanceBanChanged, {
      target: { id: "instance", label: where.address },
      metadata: { lifted: true, reason: ban.reason },
    });
  });
}
