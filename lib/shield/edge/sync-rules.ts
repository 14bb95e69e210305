import { type Edge, explainOrRethrow, refusalOf } from "./cloudflare-client";
import type { RuleName, ZonePlan } from "./plan-zone";

const PHASE = "http_request_firewall_custom";

const RULES = {
  block: { action: "block", description: "Gatehouse: blocked addresses" },
  challenge: { action: "managed_challenge", description: "Gatehouse: challenged addresses" },
  routes: { action: "block", description: "Gatehouse: paths that the site does not have" },
} as const;

interface Ruleset {
  id: string;
  rules?: { id: string; ref?: string; action?: string; expression?: string; enabled?: boolean }[];
}

export interface RuleState {
  id?: string;
  error?: string;
  isSwitchedOff?: boolean;
}

type Definition = (typeof RULES)[RuleName] & { ref: string; expression: string };

export async function readRuleset({ rulesets, zone_id }: Edge): Promise<Ruleset | null> {
  try {
    return (await rulesets.phases.get(PHASE, { zone_id })) as Ruleset;
  } catch (error) {
    if (refusalOf(error).status === 404) return null;
    throw error;
  }
}

async function addRule(
  { rulesets, zone_id }: Edge,
  ruleset: Ruleset | null,
  rule: Definition,
  dry_run?: true,
): Promise<Ruleset> {
  if (ruleset) return (await rulesets.rules.create(ruleset.id, { zone_id, ...rule, dry_run })) as Ruleset;
  return (await rulesets.create({
    zone_id,
    name: "default",
    kind: "zone",
    phase: PHASE,
    rules: [rule],
    dry_run,
  })) as Ruleset;
}

/** Proves that the token may write rules, without storing one. A zone with no free rule passes: ours may be among them. */
export async function rehearseWrite(edge: Edge): Promise<void> {
  const rule = { ...RULES.challenge, ref: "gatehouse_check", expression: "ip.src in {192.0.2.0}" };
  await addRule(edge, await readRuleset(edge), rule, true).catch((error) => {
    if (refusalOf(error).code !== 50001) throw error;
  });
}

interface RuleSync {
  /** Sets this organization's rules apart from another's in the same zone. */
  owner: string;
  knownIds: Partial<Record<RuleName, string>>;
  wanted: Partial<ZonePlan["rules"]>;
  rewriteRoutes: boolean;
}

/** Writes our own rules one by one, and only where they differ. The owner's rules, order and switches are left alone. */
export async function syncRules(
  edge: Edge,
  { owner, knownIds, wanted, rewriteRoutes }: RuleSync,
): Promise<Partial<Record<RuleName, RuleState>>> {
  const { rulesets, zone_id } = edge;
  let ruleset = await readRuleset(edge);
  const states: Partial<Record<RuleName, RuleState>> = {};
  // Removals first, since they may free the slot that another rule needs.
  const names = (Object.keys(wanted) as RuleName[]).sort(
    (a, b) => Number(Boolean(wanted[a])) - Number(Boolean(wanted[b])),
  );

  for (const name of names) {
    const ref = `gatehouse_${owner}_${name}`;
    const find = (): NonNullable<Ruleset["rules"]>[number] | undefined =>
      ruleset?.rules?.find((rule) => rule.ref === ref) ?? ruleset?.rules?.find(({ id }) => id === knownIds[name]);
    const [current, target] = [find(), wanted[name]];
    const definition = target && { ...RULES[name], ref, expression: target.expression };
    try {
      if (ruleset && current) {
        const address = { zone_id, ruleset_id: ruleset.id };
        const differs =
          current.expression !== definition?.expression ||
          current.action !== definition?.action ||
          (name === "routes" && rewriteRoutes);
        if (!definition) await rulesets.rules.delete(current.id, address);
        else if (differs)
          await rulesets.rules.edit(current.id, { ...address, ...definition, enabled: current.enabled });
      } else if (definition && !target.idle) {
        ruleset = await addRule(edge, ruleset, definition);
      }
      states[name] = definition ? { id: find()?.id, isSwitchedOff: current?.enabled === false } : {};
    } catch (error) {
      states[name] = { id: current?.id, error: explainOrRethrow(error) };
    }
  }
  return states;
}
