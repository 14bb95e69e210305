import { decrypt } from "@/lib/platform/crypto/secrets";
import type { BanAction, Enforcement, Shield, Zone } from "@/lib/platform/prisma/client";
import { connectToEdge } from "./cloudflare-client";
import { listPrefixOf, type Placement, type PlannedBan, planZone, type RuleName } from "./plan-zone";
import { syncAccessRules } from "./sync-access-rules";
import { countItemsOutside, type ListState, removeUnwantedLists, syncLists } from "./sync-lists";
import { type RuleState, syncRules } from "./sync-rules";

export type BanOutcome = [Enforcement, string | null];

export interface Applied {
  outcomes: Map<string, BanOutcome>;
  ruleIds: Partial<Record<RuleName, string>>;
  problem: string | null;
  /** By action, the refusal because of which bans that have ended may still be in force. */
  refusedRemovals: Record<BanAction, string | undefined>;
  isFinished: boolean;
}

interface EdgeState {
  rules: Partial<Record<RuleName, RuleState>>;
  lists: Map<string, ListState>;
  accessRules: Map<string, string | null>;
}

const SWITCHED_OFF = "Gatehouse's rule has been switched off in Cloudflare.";

function outcomeOf(placement: Placement, state: EdgeState): BanOutcome {
  if ("leftOut" in placement) return ["not_enforced", placement.leftOut];
  if ("accessRule" in placement) {
    const error = state.accessRules.get(placement.accessRule);
    if (error === undefined) return ["pending", null];
    return error ? ["failed", error] : ["in_force", null];
  }
  const rule = state.rules[placement.rule];
  const error = rule?.error ?? state.lists.get(placement.list ?? "")?.error;
  if (error) return ["failed", error];
  return rule?.isSwitchedOff ? ["not_enforced", SWITCHED_OFF] : ["in_force", null];
}

/** Makes a zone hold what its sites' bans call for, and reports what is really in force afterwards. */
export async function applyToZone(zone: Zone, sites: Shield[], bans: PlannedBan[]): Promise<Applied> {
  const edge = connectToEdge(zone.cloudflareId, decrypt(zone.token, zone.organizationId));
  const owner = zone.organizationId.slice(-12);
  const accountId = zone.methodsUsed.includes("list") ? zone.accountId : null;
  const ownLists = planZone(zone.id, sites, []).lists;
  const itemsInOtherLists = accountId ? await countItemsOutside(edge, accountId, ownLists) : 0;
  const wanted = planZone(zone.id, sites, bans, itemsInOtherLists);

  const lists = accountId ? await syncLists(edge, accountId, wanted.lists) : new Map<string, ListState>();
  // A rule cannot name a list that does not exist, so such a site makes do with the inline set.
  const hasNoList = ({ siteId }: Shield): boolean =>
    [...lists].some(([name, { exists }]) => !exists && name.endsWith(siteId.slice(-12)));
  const plan = sites.some(hasNoList)
    ? planZone(
        zone.id,
        sites.map((site) => (hasNoList(site) ? { ...site, method: "inline" } : site)),
        bans,
        itemsInOtherLists,
      )
    : wanted;

  const rules = await syncRules(edge, {
    owner,
    wanted: plan.rules,
    knownIds: zone.ruleIds as Applied["ruleIds"],
    rewriteRoutes: zone.rewriteRoutes,
  });
  if (accountId) await removeUnwantedLists(edge, accountId, listPrefixOf(zone.id), plan.lists);
  const access = zone.methodsUsed.includes("access_rules")
    ? await syncAccessRules(edge, `Gatehouse ${owner}`, plan.accessRules)
    : undefined;

  const state = { rules, lists, accessRules: access?.results ?? new Map() };
  const errors = [...Object.values(rules), ...lists.values()].map(({ error }) => error);
  const listError = [...lists.values()].find(({ exists, error }) => exists && error)?.error;
  return {
    refusedRemovals: { block: rules.block?.error ?? listError, challenge: rules.challenge?.error ?? listError },
    outcomes: new Map([...plan.placements].map(([id, placement]) => [id, outcomeOf(placement, state)])),
    ruleIds: Object.fromEntries(Object.entries(rules).map(([name, { id }]) => [name, id])),
    problem:
      errors.find(Boolean) ?? (Object.values(rules).some(({ isSwitchedOff }) => isSwitchedOff) ? SWITCHED_OFF : null),
    isFinished: access?.isFinished ?? true,
  };
}
