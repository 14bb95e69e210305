import { ago, fromNow, SECOND } from "@/lib/platform/durations";
import type { UnitOfWork } from "@/lib/platform/operations/unit-of-work";
import { banDuration, REPEAT_MEMORY } from "./bans/ban-duration";
import { addBans, type NewBan } from "./bans/change-bans";
import { applyObservation, type Conviction } from "./detect/apply-observation";
import { FAMILY_LABELS } from "./detect/families";
import type { Observation } from "./detect/log-reader";
import { rulesOf } from "./detect/rules";
import { eraseBannedVisitsJob } from "./jobs";
import { addPathCounts } from "./path-counts";
import { lockShield, type SiteShield } from "./shield-of";
import { loadRecords, saveRecords } from "./suspects";
import type { Today } from "./traffic/visitor-ids";

async function eraseVisitsOf(
  { enqueue }: UnitOfWork,
  { siteId }: SiteShield,
  today: Today,
  scanners: Conviction[],
): Promise<void> {
  if (scanners.length === 0) return;
  const visitorIds = scanners.map(({ offence }) => today.visitorIdOf(offence.sender.client, offence.userAgent));
  // By then every web process has heard of the ban.
  await enqueue(eraseBannedVisitsJob, { siteId, since: today.start, visitorIds }, { runAt: fromNow(2 * SECOND) });
}

/** Adds observations to the stored records, bans whoever breaks a rule and is not yet banned, and returns how many that was. */
export async function actOnObservations(
  unit: UnitOfWork,
  shield: SiteShield,
  today: Today,
  observations: Observation[],
): Promise<number> {
  const { db } = unit;
  await lockShield(db, shield);
  const addresses = [...new Set(observations.map(({ subscriber }) => subscriber))];
  const records = await loadRecords(db, shield, addresses);
  const history = await db.ban.findMany({
    where: { siteId: shield.siteId, address: { in: addresses }, liftedAt: null, expiresAt: { gt: ago(REPEAT_MEMORY) } },
    select: { address: true, expiresAt: true },
  });
  const banned = new Set(history.filter(({ expiresAt }) => expiresAt > new Date()).map(({ address }) => address));

  const probedPaths = new Map<string, number>();
  const convictions: Conviction[] = [];
  for (const observation of observations) {
    const { strike, conviction } = applyObservation(
      banned.has(observation.subscriber) ? [] : rulesOf(shield),
      records,
      observation,
    );
    if (strike && strike.kind in FAMILY_LABELS) probedPaths.set(strike.path, (probedPaths.get(strike.path) ?? 0) + 1);
    if (!conviction) continue;
    convictions.push(conviction);
    banned.add(conviction.address);
  }

  await saveRecords(db, shield, records);
  await addPathCounts(db, shield, true, probedPaths);
  const customers = await today.customersAmong(
    db,
    convictions.map(({ address }) => address),
  );
  const bans = convictions.map(({ address, reason, evidence }): NewBan => {
    const expiresAt = fromNow(banDuration(history.filter((earlier) => earlier.address === address).length));
    const sparesCustomer = customers.has(address);
    const action = sparesCustomer ? "challenge" : shield.action;
    return {
      address,
      reason,
      evidence,
      expiresAt,
      action,
      sparesCustomer,
      allSites: shield.bansAllSites,
      source: "rule",
    };
  });
  if (shield.erasesVisits && shield.mode === "enforce") {
    await eraseVisitsOf(
      unit,
      shield,
      today,
      convictions.filter(({ address }) => !customers.has(address)),
    );
  }
  return (await addBans(unit, shield, bans)).length;
}
