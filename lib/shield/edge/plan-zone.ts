import type { Ban, BanAction, Shield } from "@/lib/platform/prisma/client";
import { type BannedSet, banExpression, MAX_EXPRESSION_LENGTH } from "./expressions";
import { routeExpression } from "./route-rule";

export type PlannedBan = Pick<Ban, "id" | "siteId" | "address" | "action" | "source" | "createdAt">;
type PlannedSite = Pick<Shield, "siteId" | "hosts" | "method" | "action" | "routes">;

export type RuleName = BanAction | "routes";

/** What carries a ban: a rule, with its list if any, or an access rule. Or why nothing does. */
export type Placement = { rule: BanAction; list?: string } | { accessRule: string } | { leftOut: string };

/** What a zone should hold, and where that leaves each ban. */
export interface ZonePlan {
  /** Null removes the rule. One that is `idle` matches nobody, and is kept but not created. */
  rules: Record<RuleName, { expression: string; idle?: boolean } | null>;
  lists: Map<string, string[]>;
  accessRules: Map<string, BanAction>;
  placements: Map<string, Placement>;
  /** How many more items the account's lists could take. */
  listRoom: number;
}

/** In all of an account's lists together. */
const MAX_LIST_ITEMS = 10_000;
const ACCESS_RULE_SHAPE = /^[\d.]+(\/(16|24))?$|:.*\/(32|48|64)$/;

export function listPrefixOf(zoneId: string): string {
  return `gatehouse_${zoneId.slice(-12)}_`;
}

/** When there is no room for all, bans made by hand come first, and then the newest. */
function byPriority(a: PlannedBan, b: PlannedBan): number {
  return Number(b.source === "manual") - Number(a.source === "manual") || b.createdAt.getTime() - a.createdAt.getTime();
}

function planRule(plan: ZonePlan, zoneId: string, action: BanAction, sites: PlannedSite[], bans: PlannedBan[]): void {
  const sets = new Map<string, BannedSet>();
  for (const { siteId, hosts, method, action: usual } of sites) {
    // A free account has one list, so it goes to the action that nearly all of the site's bans have.
    const listName = method === "list" && usual === action ? listPrefixOf(zoneId) + siteId.slice(-12) : undefined;
    if (method !== "access_rules") sets.set(siteId, { hosts, addresses: [], listName });
  }
  let isFull = false;
  for (const { id, siteId, address } of bans) {
    const set = sets.get(siteId);
    if (!set) continue;
    let fits = set.addresses.includes(address);
    if (!fits && (set.listName || !isFull)) {
      set.addresses.push(address);
      fits = set.listName ? plan.listRoom > 0 : banExpression([...sets.values()]).length <= MAX_EXPRESSION_LENGTH;
      if (!fits) set.addresses.pop();
      if (fits && set.listName) plan.listRoom--;
      isFull ||= !fits && !set.listName;
    }
    plan.placements.set(
      id,
      fits
        ? { rule: action, list: set.listName }
        : { leftOut: `Cloudflare's ${set.listName ? "list" : "rule"} is full; newer and manual bans come first.` },
    );
  }
  const all = [...sets.values()];
  for (const { listName, addresses } of all) if (listName) plan.lists.set(listName, addresses);
  plan.rules[action] =
    all.length > 0
      ? {
          expression: banExpression(all),
          idle: all.every(({ addresses, listName }) => !listName && addresses.length === 0),
        }
      : null;
}

export function planZone(
  zoneId: string,
  sites: PlannedSite[],
  bans: PlannedBan[],
  itemsInOtherLists: number = 0,
): ZonePlan {
  const expression = routeExpression(sites);
  const plan: ZonePlan = {
    rules: { block: null, challenge: null, routes: expression ? { expression } : null },
    lists: new Map(),
    accessRules: new Map(),
    placements: new Map(),
    listRoom: MAX_LIST_ITEMS - itemsInOtherLists,
  };
  const ordered = bans.toSorted(byPriority);
  for (const action of ["block", "challenge"] as const)
    planRule(
      plan,
      zoneId,
      action,
      sites,
      ordered.filter((ban) => ban.action === action),
    );

  for (const { id, address, action } of ordered.filter((ban) => !plan.placements.has(ban.id))) {
    const isPossible = ACCESS_RULE_SHAPE.test(address);
    if (isPossible && plan.accessRules.get(address) !== "block") plan.accessRules.set(address, action);
    plan.placements.set(
      id,
      isPossible
        ? { accessRule: address }
        : { leftOut: "IP Access rules take only /16 and /24 ranges, or /32, /48 and /64 for IPv6." },
    );
  }
  return plan;
}
