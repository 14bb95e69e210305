import { z } from "zod";
import { hashSecret } from "@/lib/platform/crypto/secrets";
import { ago, DAY, HOUR } from "@/lib/platform/durations";
import type { Caller } from "@/lib/platform/operations/caller";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { flagInput } from "@/lib/platform/operations/query-input";
import type { Bouncer, Shield } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import { fetchBans } from "../bans/bans-on-site";
import { findShield } from "../shield-of";
import { type Decision, decisionSchema, decisionsOf, filtersSchema, presentDecision } from "./decisions";

// Changes are the difference from what a bouncer was last told, and not what has happened since a time. So they cover an
// expiry, a change of mode and a new allow-list alike, and a ban that commits late is not missed.

const MAX_BOUNCERS = 100;

/** Several bouncers may share a key. */
function bouncerIdOf({ actor, origin }: Caller): string {
  return hashSecret(`${actor.id} ${origin.address} ${origin.userAgent}`);
}

/** For a running bouncer that we do not know, as when its address has changed: it may hold any of these. */
function recentlyEnded(db: Transaction, { siteId }: Shield): ReturnType<typeof fetchBans> {
  const lately = { gt: ago(DAY), lte: new Date() };
  return db.ban.findMany({
    where: { AND: [{ OR: [{ siteId }, { allSites: true }] }, { OR: [{ liftedAt: lately }, { expiresAt: lately }] }] },
    omit: { evidence: true },
  });
}

async function remember(
  db: Transaction,
  shield: Shield,
  id: string,
  known: Bouncer | null,
  told: Decision[],
): Promise<void> {
  const { organizationId, siteId } = shield;
  const update = { decisions: JSON.stringify(told), updatedAt: new Date() };
  if (known?.decisions === update.decisions && known.updatedAt > ago(HOUR)) return;
  await db.bouncer.upsert({
    where: { siteId_id: { siteId, id } },
    create: { organizationId, siteId, id, ...update },
    update,
  });
  if (known) return;
  const surplus = await db.bouncer.findMany({
    where: { siteId },
    select: { id: true },
    orderBy: { updatedAt: "desc" },
    skip: MAX_BOUNCERS,
  });
  await db.bouncer.deleteMany({ where: { siteId, id: { in: surplus.map((bouncer) => bouncer.id) } } });
}

export const streamDecisions = defineOperation({
  name: "crowdsec.stream",
  summary:
    "For a CrowdSec bouncer in stream mode: all decisions at startup, and after that the changes since it last asked.",
  permission: "shield:read",
  allowsSiteKeys: true,
  input: filtersSchema.extend({ domain: z.string(), startup: flagInput.default(false) }),
  output: z.object({ new: z.array(decisionSchema), deleted: z.array(decisionSchema) }),
  async run(context, { domain, startup, ...filters }) {
    const { db, caller } = context;
    const shield = await findShield(context, domain);
    const id = bouncerIdOf(caller);
    const known = await db.bouncer.findUnique({ where: { siteId_id: { siteId: shield.siteId, id } } });
    const current = decisionsOf(await fetchBans(context, shield), filters);
    await remember(db, shield, id, known, current);

    const told: Decision[] = known ? JSON.parse(known.decisions) : [];
    const mayHold = known || startup ? told : decisionsOf(await recentlyEnded(db, shield), filters);
    const toldIds = new Map(told.map((decision) => [decision.value, decision.id]));
    const stillBanned = new Set(current.map(({ value }) => value));
    return {
      new: current.filter((decision) => startup || toldIds.get(decision.value) !== decision.id).map(presentDecision),
      deleted: mayHold
        .filter(({ value }) => !stillBanned.has(value))
        .map((gone) => presentDecision({ ...gone, until: 0 })),
    };
  },
});
